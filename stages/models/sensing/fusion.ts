// Cooperative sensing (7.3.1): independent sensors each decide, and the base station counts their votes.
import { betaI } from '../numerics/incomplete.js';
import { findCrossing } from '../numerics/roots.js';
import { requireRange } from '../range.js';

/** A signal is declared when at least `votes` of the `sensors` report one: 1 is the OR rule, and all is AND. */
export interface FusionRule {
  sensors: number;
  votes: number;
}

function atLeast(count: number, { sensors, votes }: FusionRule, probability: number): number {
  const isValid = Number.isInteger(votes) && Number.isInteger(sensors) && votes >= 1 && votes <= sensors;
  requireRange('fusion', 'votes', votes, isValid, `a whole number from 1 to sensors (${sensors})`);
  return betaI(count, sensors - count + 1, probability);
}

export function fusedFalseAlarm(rule: FusionRule, sensorFalseAlarm: number): number {
  return atLeast(rule.votes, rule, sensorFalseAlarm);
}

export function fusedMiss(rule: FusionRule, sensorMiss: number): number {
  return atLeast(rule.sensors - rule.votes + 1, rule, sensorMiss);
}

/** The false-alarm probability to set in each sensor so that the fused decision has `falseAlarm`. */
export function sensorFalseAlarmFor(rule: FusionRule, falseAlarm: number): number {
  return findCrossing((each) => fusedFalseAlarm(rule, each) - falseAlarm, 0, 1);
}

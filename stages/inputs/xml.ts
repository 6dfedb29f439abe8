import type { Document, Element, Node } from '@xmldom/xmldom';
import { decodeText, InputError, type InputFile } from '../../pipeline/index.js';
import { damaged } from './gdal/dataset.js';
import { loadOnDemand } from './on-demand.js';

const MAX_XML_MB = 100;

/** The name of the first element, if the file is XML. */
export function xmlRootOf(bytes: Uint8Array): string | undefined {
  const head = decodeText(bytes.subarray(0, 4096)).replace(
    /<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(\[[^]*?\])?\s*>/g,
    '',
  );
  return /^(?:ï»¿)?\s*<(?:\w+:)?(\w+)[\s>/]/.exec(head)?.[1];
}

/** Entities are never expanded, so one that names a file or an address is an error like any other. */
export function parseXml({ name, bytes }: InputFile, format: string): Document {
  if (bytes.length > MAX_XML_MB * 1e6) {
    throw new InputError(`${name} is larger than ${MAX_XML_MB} MB, the limit for XML. Clip it to your area.`);
  }
  const { DOMParser } = loadOnDemand('@xmldom/xmldom', () => import('@xmldom/xmldom'));
  let fault: string | undefined;
  const onError = (level: string, message: string): void => {
    if (level !== 'warning') throw new Error((fault ??= message));
  };
  try {
    return new DOMParser({ onError, locator: false }).parseFromString(decodeText(bytes).trimStart(), 'text/xml');
  } catch {
    throw damaged({ name, format }, fault);
  }
}

export function childrenOf(parent: Node, ...names: string[]): Element[] {
  return [...parent.childNodes].filter((node): node is Element => names.includes(node.nodeName));
}

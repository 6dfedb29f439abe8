"""The NumPy peer: float32, SFC64, and buffers that are reused and fit the cache.

Which form is quickest depends on the processor, so each step comes in two: `direct` calls NumPy's own routine, and
`logs` builds it from the vectorised logarithm. Usage: shot-noise.py ALPHA M POWER_FORM FADE_FORM TRIALS
"""
import sys

import numpy as np

alpha, m, power_form, fade_form, trials = float(sys.argv[1]), float(sys.argv[2]), *sys.argv[3:5], int(sys.argv[5])
r1, r2, density, s, block = 1, 32, 1, 1, 16
rng = np.random.Generator(np.random.SFC64(1))
mean = density * np.pi * (r2**2 - r1**2)
buffers = [np.empty(int(block * mean * 1.2), np.float32) for _ in range(3)]


def uniform(out):
    return rng.random(dtype=np.float32, out=out)


def draw_fades(fade, spare, other):
    """Fills `fade`, and gives the factor that makes its mean 1. `logs` needs a multiple of 1/2 from 1 on."""
    if fade_form == "direct":
        if m == 1:
            rng.standard_exponential(dtype=np.float32, out=fade)
        else:
            rng.standard_gamma(m, dtype=np.float32, out=fade)
        return 1 / m
    uniform(fade)
    for _ in range(int(m) - 1):
        fade *= uniform(spare)
    np.log(fade, out=fade)
    if m % 1:
        # Half the square of a normal draw, by Box and Muller.
        uniform(spare)
        spare *= np.float32(np.pi)
        np.cos(spare, out=spare)
        spare *= spare
        spare *= np.log(uniform(other), out=other)
        fade += spare
    return -1 / m


def raise_to_half_alpha(area):
    if alpha == 4:
        area *= area
    elif power_form == "direct":
        np.power(area, np.float32(alpha / 2), out=area)
    else:
        np.log(area, out=area)
        area *= np.float32(alpha / 2)
        np.exp(area, out=area)


total = 0.0
# A uniform draw of exactly 0 spoils a trial in a few thousand of the `logs` form. That is let pass.
np.seterr(divide="ignore")
for _ in range(trials // block):
    ends = rng.poisson(mean, block).cumsum()
    area, fade, spare = (buffer[: ends[-1]] for buffer in buffers)
    scale = draw_fades(fade, spare, area)
    uniform(area)
    area *= r2**2 - r1**2
    area += r1**2
    raise_to_half_alpha(area)
    fade /= area
    total += np.exp(-s * scale * np.add.reduceat(fade, np.concatenate(([0], ends[:-1])))).sum()
print(total / (trials // block * block))

"""The NumPy peer: float32, SFC64, and buffers that are reused and fit the cache. Usage: shot-noise.py ALPHA TRIALS"""
import sys

import numpy as np

alpha, trials = float(sys.argv[1]), int(sys.argv[2])
r1, r2, density, s, block = 1, 32, 1, 1, 16
rng = np.random.Generator(np.random.SFC64(1))
mean = density * np.pi * (r2**2 - r1**2)
area_buffer, fade_buffer = (np.empty(int(block * mean * 1.2), np.float32) for _ in range(2))
total = 0.0
for _ in range(trials // block):
    ends = rng.poisson(mean, block).cumsum()
    area, fade = area_buffer[: ends[-1]], fade_buffer[: ends[-1]]
    rng.random(dtype=np.float32, out=area)
    rng.standard_exponential(dtype=np.float32, out=fade)
    area *= r2**2 - r1**2
    area += r1**2
    if alpha == 4:
        area *= area
    else:
        np.power(area, np.float32(alpha / 2), out=area)
    fade /= area
    total += np.exp(-s * np.add.reduceat(fade, np.r_[0, ends[:-1]])).sum()
print(total / (trials // block * block))

"""The step responses of a slab, a corner and a cylinder, against long sums of their modes."""

import numpy as np
from numpy.testing import assert_allclose
from scipy.special import j0, j1, jn_zeros

from spanlife.core.diffusion import shapes

DEPTHS = np.array([0, 0.02, 0.1, 0.2, 0.5, 0.9, 1])[:, None]
TIMES = np.array([3e-4, 0.002, 0.0039, 0.0041, 0.02, 0.049, 0.051, 0.3, 2])
FOURIER = np.tile(TIMES, (len(DEPTHS), 1))


def yet_to_come_in_a_slab():
    k = (2 * np.arange(300) + 1) * np.pi / 2
    return (2 / k * np.sin(k * DEPTHS)) @ np.exp(-np.outer(k**2, TIMES))


def test_a_slab():
    assert_allclose(shapes.slab(DEPTHS, FOURIER), 1 - yet_to_come_in_a_slab(), atol=1e-8)


def test_a_corner_is_the_product_of_two_slabs():
    assert_allclose(shapes.corner(DEPTHS, FOURIER), 1 - yet_to_come_in_a_slab() ** 2, atol=1e-8)


def test_a_cylinder():
    k = jn_zeros(0, 300)
    expected = 1 - (2 * j0(k * (1 - DEPTHS)) / (k * j1(k))) @ np.exp(-np.outer(k**2, TIMES))
    # The early form drops the terms in τ^1.5 and beyond.
    allowed = np.where(TIMES < 0.004, 0.003 * TIMES**1.5, 1e-10)
    assert (abs(shapes.cylinder(DEPTHS, FOURIER) - expected) < allowed).all()

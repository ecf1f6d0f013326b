"""Fixed quadrature rules on (0, 1), for integrals taken at many points at once."""

from functools import cache

import numpy as np
from scipy import special

from relbook._core.validate import Array


@cache
def tanh_sinh(step: float) -> tuple[Array, Array, Array]:
    """Nodes, one minus each node, and weights. The integrand may be singular at either end."""
    z = step * np.arange(-round(3.2 / step), round(3.2 / step) + 1)
    nodes, complements = special.expit(np.pi * np.sinh(z)), special.expit(-np.pi * np.sinh(z))
    weights = np.cosh(z) * nodes * complements
    return nodes, complements, weights / weights.sum()


@cache
def gauss_legendre(size: int) -> tuple[Array, Array]:
    """Nodes and weights, exact for polynomials of degree below 2 × `size`."""
    nodes, weights = special.roots_legendre(size)
    return (nodes + 1) / 2, weights / 2

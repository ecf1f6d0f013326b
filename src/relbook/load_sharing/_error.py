"""The exact bias and mean squared error of the two estimators, and the bound on them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from relbook._core import validate
from relbook._core.numerics.log_ratio import LogGamma, trapezoid
from relbook._core.results import Result
from relbook._core.validate import Array, floats
from relbook.load_sharing._inversion import Complex, distribution_rule, terms_for
from relbook.load_sharing._limits import sensitivity
from relbook.load_sharing._model import LoadSharing, check_model


@dataclass(frozen=True)
class EstimatorError(Result):
    """An estimator's `bias` (its mean minus the truth) and its mean squared error, `mse`."""

    bias: Array
    mse: Array


def estimator_error(
    model: LoadSharing, t: ArrayLike, *, n: int, method: Literal["mle", "umvue"] = "mle"
) -> EstimatorError:
    """The error of an estimate of ``model.sf(t)`` from `n` systems, by quadrature.

    The absolute error of the result is about 1e-11. For the UMVUE it is larger below ten
    systems: about 1e-6 with two.

    References
    ----------
    An and Yoon, Tables 4.1 to 4.6, simulate these values.

    Examples
    --------
    >>> from relbook import load_sharing
    >>> model = load_sharing.LoadSharing(mean_life=11, load_factors=[1.1])
    >>> print(f"{load_sharing.estimator_error(model, 12.77, n=25).mse:.4f}")
    0.0054
    """
    lives, n = check_model(model)._lives(t), validate.count("n", n)
    validate.choice("method", method, ("mle", "umvue"))
    reliability, stage_means = np.asarray(model.sf(t)), 1 / model._rates
    bias, variance = np.zeros(lives.shape), np.array(reliability * model.cdf(t))
    if method == "umvue" and n == 1:  # one system: the estimate is whether it survived
        return EstimatorError(floats(bias), floats(variance))
    expand = _mle_expansion if method == "mle" else _umvue_expansion
    nodes, weights = distribution_rule(terms_for(stage_means) + 40 // n, 3)
    for index in np.ndindex(lives.shape):
        if lives[index] > 0:
            arguments = (
                np.minimum(stage_means / np.maximum(lives[index], 1e-200), 1e100)[:, None] * nodes
            )
            failing, variance[index] = _moments([expand(each, n) for each in arguments], weights)
            if method == "mle":
                bias[index] = (np.prod(1 / (1 + arguments), axis=0) @ weights).real - failing
    return EstimatorError(floats(bias), floats(np.maximum(variance, 0) + bias**2))


def _moments(expansions: list[tuple[Complex, Complex]], weights: Complex) -> tuple[float, float]:
    """The mean and variance of Re Σ w ∏ aᵢ(s), for independent aᵢ.

    Each aᵢ is given as its mean and a factor L of its covariance, Cov[a(s), a(s′)] = Σ L(s) L(s′).
    """
    mean, factor = expansions[0]
    covariance = factor.T @ np.hstack([factor, factor.conj()])
    for stage_mean, factor in expansions[1:]:
        own = factor.T @ np.hstack([factor, factor.conj()])
        covariance *= own + np.outer(stage_mean, np.append(stage_mean, stage_mean.conj()))
        covariance += own * np.outer(mean, np.append(mean, mean.conj()))
        mean = mean * stage_mean
    variance = weights @ covariance @ np.append(weights, weights.conj())
    return float((mean @ weights).real), float(variance.real / 2)


def _mle_expansion(arguments: Complex, n: int) -> tuple[Complex, Complex]:
    """1/(1 + sθ̂) over a quadrature rule for θ̂/θ, the mean of n unit exponentials."""
    term = LogGamma(n)
    log_ratios, chances = trapezoid(term, term.step, 1e-16)
    values = 1 / (1 + np.exp(log_ratios)[:, None] * arguments)
    mean = chances @ values
    return mean, np.sqrt(chances)[:, None] * (values - mean)


def _umvue_expansion(arguments: Complex, n: int) -> tuple[Complex, Complex]:
    """The unbiased estimate of 1/(1 + sθ), expanded in Laguerre polynomials of the stage total.

    The j-th coefficient is (sθ/(1 + sθ))^j / (1 + sθ), times the root of j!/(n(n+1)...(n+j−1)).
    """
    order = np.arange(1, 2001)
    shares = np.cumprod(order / (n + order - 1))
    shares = shares[: 1 + int((shares > 1e-14 * shares[0]).sum())]
    mean = 1 / (1 + arguments)
    powers = np.cumprod(np.broadcast_to(arguments * mean, (shares.size, mean.size)), axis=0)
    return mean, np.sqrt(shares)[:, None] * powers * mean


def cramer_rao_bound(model: LoadSharing, t: ArrayLike, *, n: int) -> Array:
    """The least variance of any unbiased estimate of ``model.sf(t)`` from `n` systems.

    References
    ----------
    An and Yoon, section 3, with the information matrix corrected.

    Examples
    --------
    >>> from relbook import load_sharing
    >>> one_unit = load_sharing.LoadSharing(mean_life=1, load_factors=[])
    >>> print(f"{load_sharing.cramer_rao_bound(one_unit, 1, n=10):.5f}")  # e⁻² / 10
    0.01353
    """
    lives, n = check_model(model)._lives(t), validate.count("n", n)
    per_life = LoadSharing(1, model.load_factors)
    # A stage moves the reliability by its share of what a stretch of the whole time axis does.
    squares = [(sensitivity(model._rates, each)[0] ** 2).sum() for each in np.ravel(lives)]
    return floats((lives * per_life.pdf(lives)) ** 2 * np.reshape(squares, np.shape(lives)) / n)

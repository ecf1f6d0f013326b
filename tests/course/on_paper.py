"""The chapters' questions, worked from their equations and the printed aids, without relbook.

Nothing here is beyond a spreadsheet: sums over rows, a distribution's function, and a goal to seek.
Each function is named for its chapter and question. It takes the given values or a function's
inputs, and `aid` is the decimal numbers in the question's note for paper.
"""

from math import ceil, exp, factorial, gamma, log, sqrt

import numpy as np
from scipy import stats
from scipy.optimize import brentq as seek


def midpoints(function, end):
    return function((np.arange(200) + 0.5) * end / 200).sum() * end / 200


def pivot_sheet(w, n, k, m, sigma):
    z = np.arange(-5, 5.1, 0.5)
    return stats.gamma.cdf(n * (w * np.exp(sigma * z / sqrt(k))) ** m, n) @ stats.norm.pdf(z) / 2


def ratio(ups, downs, m, sigma):
    mean_up = np.mean(np.power(ups, m)) ** (1 / m) * gamma(1 + 1 / m)
    return exp(np.log(downs).mean() + sigma**2 / 2) / mean_up


def availability_1(eta, mu):
    return 1 / (1 + exp(mu + 0.18) / (0.8862 * eta))


def availability_2(ups, downs, aid):
    return 1 / (1 + ratio(ups, downs, 1.5, 0.6) * aid[-2])


def availability_3(good, poor, spread, aid):
    rho_0, rho_1 = 1 / good - 1, 1 / poor - 1
    fitting = [a for a, b in zip(aid[::2], aid[1::2], strict=True) if b / a <= rho_1 / rho_0]
    return 1 / (1 + rho_0 / fitting[0])


def availability_4(rho_hat, own_ratio, aid):
    low, high = aid[1], aid[3]
    c = min([low, high, 1 / low, 1 / high], key=lambda c: abs(1 / (1 + c * rho_hat) - 0.9854))
    return 1 / (1 + high * own_ratio) - 1 / (1 + c * own_ratio)


def availability_6(ups, downs, m, sigma, level):
    w = seek(lambda w: pivot_sheet(w, len(ups), len(downs), m, sigma) - level, 1, 9)
    return 1 / (1 + w * ratio(ups, downs, m, sigma))


def availability_7(truth, critical, n, m, sigma):
    return 1 - pivot_sheet((1 / truth - 1) / (1 / critical - 1), n, n, m, sigma)


def availability_8(failures, cut_short, mean_repair):
    def total(m):
        return sum(x**m for x in failures + cut_short)

    m = max(np.arange(1, 5, 0.01), key=lambda m: 6 * log(m / total(m)) + m * sum(np.log(failures)))
    return 1 / (1 + mean_repair / ((total(m) / 6) ** (1 / m) * gamma(1 + 1 / m)))


def earliness(times, end):
    return sum(log(end / t) for t in times)


def growth_1(moments):
    return 4 / earliness(moments, moments[-1])


def growth_2(theta, now):
    h = sqrt(now / theta)
    return now / (0.5 * h) / h


def growth_3(record):
    return record[-1] * exp((0.1 ** (-1 / 9) - 1) * earliness(record, record[-1]) / 10)


def growth_4(beta):
    return (1 - beta) / (5 * beta)


def growth_6(times):
    a = earliness(times, times[-1]) / 5
    return times[-1] * a / 5 * (1 + (a - 1) / 5 + (a - 1) * (a - 2) / 25)


def growth_7(times, end, level):
    return stats.gamma.ppf(level, 5 if end else 4) / earliness(times, end or times[-1])


def growth_8(times, end):
    def share(r):
        terms = [(49 * r) ** j / factorial(j) / factorial(j - 1) for j in range(1, 41)]
        return sum(terms[:7]) / sum(terms)

    return end * earliness(times, end) / 49 / seek(lambda r: share(r) - 0.1, 1, 5)


def growth_9(fleet, end):
    return 4 * end * sum(earliness(each, end) for each in fleet) / 49


def series_parallel_1(trials, failures):
    a, b, c = 1 - np.divide(failures, trials)
    return (a + b - a * b) * c


def series_parallel_2(goal):
    return next(n for n in range(9999) if goal**n <= 0.1)


def clean_pair(first, second, risk):
    s = np.arange(0, 1.01, 0.05)
    return min(1 - (1 - risk ** (s / first)) * (1 - risk ** ((1 - s) / second)))


def series_parallel_3(sample_size, failed_parts, level):
    assert not any(failed_parts.values())
    return clean_pair(sample_size, sample_size, 1 - level)


def series_parallel_4(estimate, variance, own_estimate, own_variance):
    n = own_estimate * (1 - own_estimate) / own_variance
    return own_estimate + 1.645 * sqrt(own_variance) - 1 / (2 * n)


def series_parallel_6(tested, failed, level):
    mean = square = 1
    for n, f in zip(tested, failed, strict=True):
        r = (n - f + 1) / (n + 1)
        m = (n * r + 1) / (n + 1)
        mean, square = mean * m, square * (m**2 + n * r * (1 - r) / (n + 1) ** 2)
    worth = mean * (1 - mean) / (square - mean**2)
    return stats.beta.ppf(1 - level, mean * (worth - 1), (1 - mean) * (worth - 1))


def series_parallel_7(tested, failed, level):
    if not any(failed):
        return clean_pair(*tested, 1 - level)
    columns = []
    for n, f in zip(tested, failed, strict=True):
        floor = stats.beta.ppf(1 - level, n - f, f + 0.6 * (sqrt(2) - 1) + 1)
        r = np.linspace(1 - f / n, floor, 1001)
        loss = abs((n - f) * np.log(r[0] / r) + f * np.log((1 - r[0]) / (1 - r)))
        columns += [r, loss / loss[-1]]
    first, spent, second, price = columns
    bought = second[np.searchsorted(price, 1 - spent, side="right") - 1]
    return min(1 - (1 - first) * (1 - bought))


def load_sharing_1(life, factors):
    return life * (1 / 3 + 0.5 / factors[0] + 1 / factors[1])


def load_sharing_2(life, flight):
    return stats.poisson.cdf(1, 2 * flight / life)


def load_sharing_3(pairs):
    return 2 * sum(a for a, _ in pairs) / sum(b - a for a, b in pairs)


def load_sharing_4(moment, truth, entry):
    return truth + -10 * entry / 1000  # the audit's reading of Table 4.3


def load_sharing_6(rows, t):
    a, b = np.mean([min(r) for r in rows]), np.mean([max(r) - min(r) for r in rows])
    return exp(-t / a) + midpoints(lambda x: np.exp(-x / a - (t - x) / b) / a, t)


def load_sharing_7(totals, n, t):
    first, second = (stats.beta(1, n - 1, scale=each) for each in totals)
    return first.sf(t) + midpoints(lambda x: first.pdf(x) * second.sf(t - x), t)


def standby_1(eta, hours):
    return stats.poisson.cdf(1, 2 * hours / eta)


def standby_2(beta, hours):
    life, h = stats.weibull_min(beta, scale=200), (hours / 200) ** beta

    def lost(s):
        return life.pdf(s) * life.cdf(hours - s) * (life.sf(s) - life.sf(hours))

    return 1 - 2 * midpoints(lost, hours) - 4 * exp(-h) + (3 + 2 * h) * exp(-2 * h)


def standby_3(life, switch):
    return life * (1 - switch**4) / (1 - switch)


def standby_4(used, own):
    return (2 - exp(-own)) * (exp(-own) - exp(-2 * own))


def standby_6(t, shape, scale, k):
    h = (t / scale) ** shape
    return exp(-(2 + k) * h) + (2 + k) / k * (exp(-2 * h) - exp(-(2 + k) * h))


def standby_7(t, shape, scale, spare_scale, switch):
    main, spare = (stats.weibull_min(shape, scale=each) for each in (scale, spare_scale))
    return main.sf(t) + switch * midpoints(lambda s: main.pdf(s) * spare.sf(t - s), t)


def standby_8(failures, running, stop, fitted, horizon):
    r, t, u = len(failures), sum(failures) + running * stop, fitted * horizon
    stock = next(k for k in range(ceil(9 * r * u / t)) if stats.poisson.cdf(k, r * u / t) >= 0.9)
    return stats.beta.cdf(t / (t + u), r, stock + 1)

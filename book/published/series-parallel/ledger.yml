format: 2
authors: Kim
title: Reliability Estimation of Series-Parallel Systems Using Component Failure Data
reference: >-
  Kyungmee O. Kim (Konkuk University), Reliability Estimation of Series-Parallel Systems Using
  Component Failure Data (부품의 고장자료를 이용하여 직병렬 시스템의 신뢰도를 추정하는 방법). In Korean; accepted on 27 July
  2009. Our copy shows no journal, volume or pages.
cover: series-parallel-budget
question: How reliable is a system when only its parts have been tested?
aim: >-
  To estimate a system's reliability from pass/fail tests of its components with a smaller mean
  squared error, and to give an interval that stays between 0 and 1.
holds: >-
  The paper meets both of its aims, and its formulas are right. The new estimate has the smaller
  mean squared error for reliable components. On the first example the beta distribution fits best,
  and its interval is the narrowest of the three.
headline: >-
  The formulas hold, and the proposed 95% interval is the narrowest of three. As the paper computes
  it, that interval contains the truth 93% of the time (its rivals 91% and 94%), and with better
  parts 82% (74% and 82%).
parameters:
  structure: series(parallel(A, B), C)
  data: null

numbers:
  - {id: table-2-old-estimate, location: Table 2, what: Usual estimate, printed: "0.9328941"}
  - {id: table-2-old-mean, location: Table 2, what: Its estimated mean, printed: "0.9328941"}
  - {id: table-2-old-variance, location: Table 2, what: Its estimated variance, printed: "0.0011239"}
  - {id: table-2-old-mse, location: Table 2, what: Its estimated MSE, printed: "0.0011239"}
  - {id: table-2-new-estimate, location: Table 2, what: Kim's estimate, printed: "0.9361488"}
  - id: table-2-new-mean
    location: Table 2
    what: Its estimated mean
    printed: "0.9391630"
    cause: padded
    right: "0.9391634"
    rederived: true
  - {id: table-2-new-variance, location: Table 2, what: Its estimated variance, printed: "0.0009814"}
  - {id: table-2-new-mse, location: Table 2, what: Its estimated MSE, printed: "0.0009905", basis: rounded-inputs}
  - {id: fit-alpha, location: Section 5.1, what: Beta parameter α, printed: "53.7377", basis: rounded-inputs}
  - {id: fit-beta, location: Section 5.1, what: Beta parameter β, printed: "3.481014962", basis: rounded-inputs}
  - {id: fit-mu, location: Section 5.1, what: Lognormal parameter μ, printed: "-0.070108876", basis: rounded-inputs}
  - {id: fit-sigma2, location: Section 5.1, what: Lognormal parameter σ², printed: "0.001290573", basis: rounded-inputs}
  - {id: run-truth, location: Section 5.2, what: True reliability, printed: "0.932894118"}
  - {id: run-old-mean, location: Section 5.2, what: Mean of the usual estimate, printed: "0.9336", basis: monte-carlo}
  - {id: run-old-variance, location: Section 5.2, what: Its variance, printed: "0.0012", basis: monte-carlo}
  - {id: run-old-mse, location: Section 5.2, what: Its MSE from those two, printed: "0.0012"}
  - {id: run-new-mean, location: Section 5.2, what: Mean of Kim's estimate, printed: "0.9368", basis: monte-carlo}
  - {id: run-new-variance, location: Section 5.2, what: Its variance, printed: "0.0011", basis: monte-carlo}
  - {id: run-new-mse, location: Section 5.2, what: Its MSE from those two, printed: "0.001115"}
  - {id: run-sample-size, location: Section 5.2, what: System tests needed for a normal approximation, printed: "75"}

tables:
  - {id: lognormal-5.1, location: "Section 5.1, lognormal interval", what: Limit, keys: [level], basis: rounded-inputs}
  - id: normal-5.1
    location: Section 5.1, normal interval
    what: Limit
    keys: [level]
    basis: rounded-inputs
    discrepancies:
      - cause: continuity-sign
        rederived: {high: 0.90 0.95 0.99}
        right:
          0.90/high: "0.99701"
          0.95/high: "1.00758"
          0.99/high: "1.02822"
        corrected:  # from the paper's own rounded inputs, with N = 55.7
          0.90/high: "0.997014497"
          0.95/high: "1.007578575"
          0.99/high: "1.028225466"
  - id: beta-5.1
    location: Section 5.1, beta interval
    what: Limit
    keys: [level]
    basis: rounded-inputs
    discrepancies:
      - cause: beta-odds
        rederived: {low: 0.90 0.95 0.99, high: 0.90 0.95 0.99}
        right:
          0.90/low: "0.88031"
          0.90/high: "0.98066"
          0.95/low: "0.86489"
          0.95/high: "0.98491"
          0.99/low: "0.83201"
          0.99/high: "0.99116"
        corrected:  # from the paper's own α and β
          0.90/low: "0.8803104"
          0.90/high: "0.9806643"
          0.95/low: "0.8648859"
          0.95/high: "0.9849067"
          0.99/low: "0.8320024"
          0.99/high: "0.9911566"
  - {id: lognormal-5.2, location: "Section 5.2, lognormal interval", what: Limit, keys: [level]}
  - id: normal-5.2
    location: Section 5.2, normal interval
    what: Limit
    keys: [level]
    discrepancies:
      - cause: whole-tests
        rederived: {low: 0.90 0.95 0.99}
        right:
          0.90/low: "0.86694"
          0.95/low: "0.85603"
          0.99/low: "0.83469"
      - cause: continuity-sign
        rederived: {high: 0.90 0.95 0.99}
        right:
          0.90/high: "1.000258219"
          0.95/high: "1.011173962"
          0.99/high: "1.032508163"
  - {id: beta-5.2, location: "Section 5.2, beta interval", what: Limit, keys: [level], basis: monte-carlo}

claims:
  - {id: component-moments, location: Eqs. (4) to (8), claim: The bias and MSE of both component estimates are as given}
  - {id: component-variance, location: Section 2, claim: The new component estimate has the smaller variance}
  - {id: component-mse, location: Section 2, claim: The new component estimate has the smaller MSE for r ≥ 0.5}
  - {id: component-bias, location: Section 2, claim: Its bias falls as r or n grows}
  - {id: system-moments, location: Eq. (13), claim: The formula gives the mean and variance of the system's estimate}
  - {id: system-unbiased, location: Section 3, claim: Jin and Coit's variance estimate is unbiased and Coit's is not}
  - {id: system-series, location: Eq. (11), claim: The closed forms give the mean and variance of the new estimate for a series system}
  - {id: system-parallel, location: Eq. (12), claim: The formulas below it give the mean and variance for a parallel system}
  - {id: family-moments, location: "Eqs. (14), (15) and (17)", claim: These are the means and variances of the lognormal and the beta}
  - {id: beta-binomial, location: Section 4, claim: "If the reliability has a beta distribution, the number of failed systems is beta-binomial"}
  - {id: beta-by-f, location: Eq. (18), claim: The F distribution gives the beta limits}
  - id: system-plug-in
    location: Table 2
    claim: The new column is eq. (13) with the new estimates in place of the true reliabilities
  - {id: new-method-order, location: Section 5.1, claim: The new method gives the higher estimate and the smaller estimated MSE}
  - {id: interval-above-one, location: Section 5.1, claim: Lognormal and normal limits can pass 1 and beta limits cannot}
  - {id: interval-narrower, location: Section 5.1, claim: The beta interval is the narrowest of the three}
  - {id: interval-nested, location: Section 5.1, claim: At 95% the beta interval lies inside the normal one}
  - {id: interval-higher, location: Section 5.1, claim: The two older methods give the lower estimate but the higher upper limits}
  - {id: run-mse, location: Section 5.2, claim: The new system estimate has the larger bias and the smaller MSE}
  - {id: run-skew, location: Section 5.2, claim: Both estimates have a long left tail}
  - {id: run-lower, location: Section 5.2, claim: The usual estimate takes low values more often than the new one}
  - {id: run-beta-fits, location: Section 5.2, claim: A beta distribution fits the estimates better than a normal or a lognormal}
  - {id: run-contains, location: Section 5.2, claim: The lognormal and normal intervals contain the true value}
  - {id: coverage-level, location: Eq. (18), claim: The beta interval holds the truth with its stated probability, cause: undercovers}
  - {id: remark-low, location: Sections 1 and 2, claim: "The usual estimate, though unbiased, can run low in practice, as when nothing survives"}
  - {id: remark-near-zero, location: Section 6, claim: The new estimate remedies that underestimate for reliabilities near 0}
  - {id: remark-wider, location: Section 6, claim: At high reliability the lognormal interval is wider than the beta one}
  - {id: remark-ends, location: Sections 5.2 and 6, claim: The normal approximation is unsuitable for a reliability near 0 or 1}
  - {id: remark-half, location: Section 6, claim: The normal approximation is useful for a reliability near 0.5}
  - {id: remark-heading, location: Table 1, claim: "The column x counts survivors, as x does in the formulas", cause: heading}
  - id: example-2
    location: Figure 6
    claim: In example 2 the estimate has a long right tail, and beta and lognormal both fit it.
    unavailable: Our copy lacks Figure 5, the system's diagram. The audit uses a stand-in.

causes:
  undercovers:
    title: All three intervals can hold the truth less often than their level says
    detail: >-
      Each level rests on an assumed distribution, and the paper does not set out to test it. The
      shortfall is large for reliable components, whose tests often show no failure.
    origin: omission
    kind: scope
    changes_decision: true
    where: Section 4
    size: >-
      On the paper's example the 95% beta interval covers 93.0% as section 5.1 computes it, and 92.5%
      by eq. (18); the lognormal covers 90.6% and the normal 93.8%. With reliabilities of 0.9, 0.9
      and 0.99 these four are 81.9%, 73.5%, 74.0% and 82.5%.
    survives: The comparison of widths and of fit stands, but none of the three should be used to demonstrate a high reliability.
  beta-odds:
    title: The beta limits of section 5.1 come from a variant of eq. (18)
    detail: >-
      The text cites eq. (18), but the limits have the estimated odds of failure where it has β/α.
      That centres them on the point estimate, and may well have been meant. The errata's limits use
      the paper's own α and β; the audit's, from unrounded inputs, differ in the last digits.
    origin: paper
    kind: error
    changes_result: true
    where: Section 5.1, beta intervals
    printed: Limits that follow from $1/(1 + F\,(1 - \hat r)/\hat r)$
    right: Those of eq. (18), $1/(1 + F\,\hat\beta/\hat\alpha)$, or a sentence that states the variant
    corrections:
      - where: Section 5.1, after the beta intervals
        printed: (no sentence)
        right: >-
          With $(1 - \hat r_{sp})/\hat r_{sp}$ in place of $\hat\beta/\hat\alpha$, eq. (18) gives
          an interval that is centred on the point estimate.
    size: Eq. (18) puts the lower limits 0.006 to 0.007 higher, and the upper ones 0.001 or less.
    survives: >-
      The conclusions hold in either form. The variant is worth keeping: at 95% it holds the truth
      more often than eq. (18), 93.0% against 92.5% on the example and 81.9% against 73.5% with
      better parts. To keep only the variant, leave the six limits as printed, add the sentence, and
      say that they were found that way.
  continuity-sign:
    title: The upper normal limits subtract 1/(2N) where the formula adds it
    detail: >-
      The formula of section 4 is right. For section 5.1 the errata keep the paper's rounding, with
      N = 55.7, so their last digits differ from the audit's. In section 5.2 the printed upper limits
      also round N up to 52; the corrected ones take 51.66 from eq. (16). The lower limits there use
      51, and may stay.
    origin: paper
    kind: error
    changes_result: true
    where: Sections 5.1 and 5.2, upper normal limits
    printed: Limits that follow from $\hat r + z\sqrt{V} - 1/(2N)$
    right: $\hat r + z\sqrt{V} + 1/(2N)$, as in section 4
    size: Each upper limit is about 0.02 too low.
    survives: The conclusions grow stronger, since five of the six corrected limits pass 1, and only two of the printed ones.
  failure-word:
    title: One sentence calls the reliability a chance of failure
    detail: Everywhere else the symbol is the chance of working, as eq. (1) defines it.
    origin: paper
    kind: error
    where: Section 4, the reasons for a beta distribution
    corrections:
      - {where: "Section 4, the reasons for a beta distribution", printed: 각 시스템의 고장 확률은, right: 각 시스템의 작동 확률은}
    survives: Nothing changes, since the number of failures is beta-binomial either way.
  whole-tests:
    title: The lower normal limits of section 5.2 use a whole number of tests
    detail: N is rounded down, which is a fair reading of a number of tests.
    origin: paper
    kind: convention
    where: Section 5.2, lower normal limits
    printed: Limits that follow from $N = 51$
    right: $N = 51.66$ by eq. (16)
    size: The limits move by less than 0.001.
    survives: No conclusion depends on it.
  heading:
    title: Table 1 lists failures under the symbol for survivors
    detail: Its caption says failures, and the calculation reads it that way.
    origin: copy
    kind: error
    where: Table 1, last heading
    corrections:
      - {where: "Table 1, last heading", printed: $x_i(t)$, right: $n_i - x_i(t)$}
    survives: Every result uses the counts as failures, so nothing changes.
  cross-references:
    title: Three references name the wrong equation
    detail: >-
      The meaning is plain in the first two. In example 2 we read eq. (1) as eq. (2), as in section 2,
      but eq. (3) may be meant.
    origin: copy
    kind: error
    where: Sections 2, 4 and 5.2
    corrections:
      - {where: "Section 2, below eq. (3)", printed: 식 (1) 대신, right: 식 (2) 대신}
      - {where: "Section 4, below eq. (17)", printed: 식 (14)에 대입하면, right: 식 (17)에 대입하면}
      - {where: "Section 5.2, example 2", printed: 식 (1)을 사용한, right: 식 (2)를 사용한}
    survives: No result depends on them.
  misprints:
    title: A few letters and marks are wrong or missing
    detail: Twice "proposed" (제안된) reads "limited" (제한된), one formula lacks its hats, and the rest are spellings and citations.
    origin: copy
    kind: error
    where: Sections 2, 3, 5.2 and 6, and the references
    corrections:
      - {where: "Section 2, first citation above eq. (2)", printed: Ramirez-Marquez (2006), right: Ramirez-Marquez and Jiang (2006)}
      - {where: "Section 2, second citation above eq. (2)", printed: Ramirez-Marquez (2006), right: Ramirez-Marquez and Jiang (2006)}
      - where: Section 3, last formula
        printed: $\widehat{Var}[r_{i,old}(t)] = \frac{r_{i,old}(t)[1 - r_{i,old}(t)]}{n_i - 1}$
        right: $\widehat{Var}[\hat r_{i,old}(t)] = \frac{\hat r_{i,old}(t)[1 - \hat r_{i,old}(t)]}{n_i - 1}$
      - {where: "Section 5.2, example 1", printed: 주어지고 하자, right: 주어진다고 하자}
      - {where: "Section 5.2, example 2", printed: 분포를 가지면, right: 분포를 가지며}
      - {where: "Section 6, first paragraph", printed: 제한된 편의추정량은, right: 제안된 편의추정량은}
      - {where: "Section 6, second paragraph", printed: 제한된 방법보다, right: 제안된 방법보다}
      - {where: References, printed: Rmirez-Marquez, right: Ramirez-Marquez}
      - {where: References, printed: Wadworth, right: Wadsworth}
    survives: No result depends on them.
  padded:
    title: One entry of Table 2 is padded with a zero
    detail: It is rounded to six decimals, as the text then uses it, but printed with seven.
    origin: paper
    kind: convention
    where: Table 2, mean of the new estimate
    printed: "0.9391630"
    right: "0.9391634"
    size: The difference is in the seventh decimal.
    survives: No conclusion depends on it.

findings:
  - id: variances
    statement: >-
      On the paper's example, `fit.variance` gives 0.001124 by Coit's method, 0.000981 by Kim's
      and 0.001068 by Jin and Coit's.
    pinned: ["0.001123913", "0.0009813524", "0.001067905"]
    second_route: >-
      Sums over every outcome for the first two, and factorial moments for the third.
  - id: three-intervals
    statement: >-
      On the paper's example, `fit.interval` gives the 90% intervals 0.880 to 0.990 (lognormal),
      0.869 to 0.997 (normal) and 0.880 to 0.981 (beta).
    pinned: ["0.8799332", "0.9903199", "0.8687741", "0.9970141", "0.8803123", "0.9806639"]
    second_route: The chapter's own short functions.
  - id: coverage-beta
    statement: By `systems.coverage`, the 95% beta interval of eq. (18) holds the truth 92.5% of the time on the paper's example.
    pinned: "0.9250208"
    second_route: The chapter's own sum over every outcome.
  - id: coverage-95
    statement: >-
      On the paper's example, `systems.coverage` finds that the 95% lognormal, normal and beta
      intervals hold the truth 90.6%, 93.8% and 92.5% of the time. The beta is that of eq. (18).
    pinned: ["0.9058102", "0.9379894", "0.9250208"]
    second_route: >-
      A sum over every outcome, with the limits rebuilt from raw moments and SciPy's quantiles.
  - id: coverage-90
    statement: >-
      At 90% they hold it 85.2%, 90.9% and 86.4% of the time, so there the normal interval keeps
      its level.
    pinned: ["0.8517534", "0.9091987", "0.8638034"]
    second_route: >-
      A sum over every outcome, with the limits rebuilt from raw moments and SciPy's quantiles.
  - id: coverage-better
    statement: >-
      With reliabilities of 0.9, 0.9 and 0.99, the three 95% intervals hold it 74.0%, 82.5% and
      73.5% of the time.
    pinned: ["0.7402593", "0.8248035", "0.7347017"]
    second_route: >-
      A sum over every outcome, with the limits rebuilt from raw moments and SciPy's quantiles.
  - id: coverage-centred
    statement: >-
      In the form that section 5.1 computes, the 95% beta interval holds it 93.0% of the time on the
      paper's example, and 81.9% with those better parts.
    pinned: ["0.9302847", "0.8189676"]
    second_route: >-
      A sum over every outcome, with beta quantiles from raw moments, shifted in their log-odds.
  - id: coverage-half
    statement: >-
      With every component at 0.6, so that the system is at 0.504, the 95% lognormal, normal and
      beta intervals hold the truth 94.4%, 95.9% and 93.5% of the time.
    pinned: ["0.9439523", "0.9587312", "0.9347242"]
    second_route: >-
      A sum over every outcome, with the limits rebuilt from raw moments and SciPy's quantiles.
  - id: beta-fitted
    statement: >-
      All six beta limits of section 5.2 are quantiles of Beta(43.78, 2.95), to the nine decimals printed.
    pinned: ["43.78000", "2.950000"]
    second_route: The parameters are solved from the 90% limits, and again from the 95% limits.
  - id: default-bound
    statement: >-
      On the paper's example, the default 90% lower bound of `fit.interval` is 0.863.
    pinned: "0.8632735"
    second_route: >-
      SciPy's SLSQP on the structure written out by hand, from a start for each component.
    tolerance: 3.0e-04
  - id: default-interval
    statement: >-
      The default two-sided 95% interval on the example runs from 0.828 to 0.982.
    pinned: ["0.8277482", "0.9818340"]
    second_route: >-
      SciPy's SLSQP on the structure written out by hand, from a start for each component. For the
      upper limit, passes and failures are exchanged.
    tolerance: 3.0e-04
  - id: default-failure-interval
    statement: >-
      `fit.unreliability_interval` puts the example's chance of failure at no more than 0.172 and
      no less than 0.018, at 95%.
    pinned: ["0.1722518", "0.01816601"]
    second_route: >-
      One minus the optimiser's two limits.
    tolerance: 3.0e-04
  - id: default-k-of-n
    statement: >-
      For 2 out of 3, with 1 of 20, 2 of 30 and 3 of 40 failed, the default 90% lower bound is
      0.958.
    pinned: "0.9577375"
    second_route: >-
      SciPy's SLSQP on the structure written out by hand, from a start for each component.
    tolerance: 1.0e-04
  - id: default-network
    statement: >-
      For a bridge with 2, 3, 1, 4 and 2 of 30 failed, the default 90% lower bound is 0.959, by
      `from_network` and by `from_paths` alike.
    pinned: ["0.9594161", "0.9594161"]
    second_route: >-
      SciPy's SLSQP on the structure written out by hand, from a start for each component.
    tolerance: 1.0e-04
  - id: default-order
    statement: >-
      On `parallel(series(A, B), C)` with 15 of 19, 1 of 2 and 33 of 48 failed, a second failure
      of B lowers the default 90% bound from 0.264 to 0.223.
    pinned: ["0.2637321", "0.2227451"]
    second_route: >-
      SciPy's SLSQP on the structure written out by hand, from a start for each component.
    tolerance: 1.5e-03
  - id: default-map
    statement: >-
      Over the 81 points of the map, the default 90% lower bound never covers less than 92.3%.
    pinned: "0.9230802"
    second_route: >-
      The bound of every outcome by a search over 861 splits of the budget, weighted by binomial
      chances.
    tolerance: 1.0e-03
  - id: default-coverage
    statement: >-
      On the paper's example, `systems.coverage` finds that the default 90% lower bound holds
      95.7% of the time, and averages 0.863.
    pinned: ["0.9568970", "0.8631840"]
    second_route: >-
      The bound of every outcome by a search over 861 splits of the budget, weighted by binomial
      chances.
    tolerance: 1.0e-03
  - id: no-failures
    statement: >-
      With no failure in 20 tests each, the default 90% lower bound is 0.891 for four in series,
      as blocks or as a network, 0.9945 for 9 out of 10, and 0.9959 for thirty 2-of-3 blocks in
      series.
    pinned: ["0.8912509", "0.8912509", "0.9944529", "0.9958543"]
    second_route: >-
      The binomial formula at each even split of the risk among some of one block's components.
  - id: units
    statement: >-
      For `series(units(4, igniter))` with no failure in 22 tests, the default 90% lower bound is
      0.658. Entering those tests for each of four names gives 0.901.
    pinned: ["0.6579332", "0.9006280"]
    second_route: >-
      The closed forms 0.1^(4/22) and 0.1^(1/22).
  - id: units-misused
    statement: >-
      If the igniter's reliability is 0.974, the bound from those repeated counts holds only 44%
      of the time.
    pinned: "0.4398594"
    second_route: >-
      An even split of the budget for each count of failures, weighted by binomial chances.
  - id: units-mixed
    statement: >-
      For the chapter's invented separation system, with units, a vote and a shared battery, the
      default 90% lower bound is 0.922.
    pinned: "0.9216775"
    second_route: >-
      SciPy's SLSQP on the structure written out by hand, from a start for each component.
    tolerance: 2.0e-04
  - id: maximus
    statement: >-
      On the paper's example, the 90% lower bound with `method="maximus"` is 0.862.
    pinned: "0.8623384"
    second_route: >-
      The reduction written out for this system, and SciPy's beta quantile.
  - id: maximus-short
    statement: >-
      Maximus can miss its level. For two in parallel with 50 tests each, its 95% bound covers
      94.8% at r = 0.9227, and its 99% bound 98.4% at r = 0.9405.
    pinned: ["0.9480901", "0.9841229"]
    second_route: >-
      A sum over all 2,601 outcomes, with the reduction written out for a pair.
  - id: propagated
    statement: >-
      On the paper's example, `method="propagated"` gives the one-sided 90% limits 0.845 and
      0.973, so its lower bound is more cautious than the default.
    pinned: ["0.8451199", "0.9725092"]
    second_route: >-
      200,000 plain random draws. The tolerance is three standard errors of a quantile of the
      library's 8,192.
    tolerance: 2.5e-03
  - id: plan
    statement: >-
      To show 0.95 at 90% on the example's structure, with A three times as dear to test,
      `demonstration_plan` costs 61, tests C 45 times, and would give a bound of 0.9501.
    pinned: ["61.00000", "45.00000", "0.9501185"]
    second_route: >-
      Trying every plan for the pair, the closed form for C, and the optimiser for the bound.
  - id: gain
    statement: >-
      By `fit.gain_from_tests`, ten more tests of A, B or C would raise the example's 90% bound by
      about 0.002, 0.003 or 0.005.
    pinned: ["0.001877408", "0.002877643", "0.005484629"]
    second_route: >-
      Differences of the optimiser's bounds.
    tolerance: 3.0e-04
  - id: importance
    statement: >-
      At the example's estimates, `system.importance` is 0.169 for A, 0.154 for B and 0.972 for C.
    pinned: ["0.1694118", "0.1536000", "0.9717647"]
    second_route: >-
      Complex-step derivatives of the formula.
  - id: unreliability
    statement: >-
      For a bridge whose links fail with chances of 1 to 5 in 10⁹, `system.unreliability` gives
      22.000000039 in 10¹⁸, where one minus the reliability would keep no digit.
    pinned: "22.000000039"
    second_route: >-
      Exact rational arithmetic.

figures:
  - {paper: Figure 1, shows: The system of example 1, book: series-parallel-system}
  - {paper: Figure 2, shows: Histograms of both estimates, book: series-parallel-fits}
  - {paper: Figure 3, shows: Fitted lognormal, book: series-parallel-fits}
  - {paper: Figure 4, shows: Fitted beta, book: series-parallel-fits}
  - {paper: Figure 5, shows: The system of example 2 (a stand-in here), book: series-parallel-stand-in}
  - {paper: Figure 6, shows: Fits for example 2 (on the stand-in), book: series-parallel-stand-in-fits}

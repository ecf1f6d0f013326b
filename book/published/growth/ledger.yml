format: 2
authors: Lee, Kim and Park
title: MTBF Estimator in Reliability Growth Model with Application to Weibull Process
reference: >-
  Hyunwoo Lee, Jae Joo Kim and S. H. Park, of Seoul National University. *MTBF Estimator in
  Reliability Growth Model with Application to Weibull Process* (와이블과정을 응용한 신뢰성 성장
  모형에서의 MTBF 추정). It acknowledges a grant of 1997. Our copy shows no journal, year or pages,
  and lacks the three figures.
cover: growth-process
question: A prototype keeps improving. What is its MTBF now, and when will it next fail?
aim: >-
  To estimate the mean wait for the next failure of an improving system with one formula for every
  shape, and with a smaller mean squared error (MSE) than Tsokos's estimator has.
holds: >-
  The mean wait, its expansion and Tsokos's bounds are right. The paper's three conclusions hold in a
  simulation that holds the last failure at the time when it is due, which is our reading of its design.
  Its estimator has a finite MSE, and Tsokos's turns out to have an infinite one.
headline: >-
  The formulas hold, and the paper's estimate of the wait for the next failure improves on its rival,
  Tsokos's. The ordinary MTBF, which it did not set out to test, usually has a smaller mean squared
  error still.
parameters:
  data: null
  end: null

claims:
  - {id: formula-mle, location: Section 1, claim: The closed forms maximize the likelihood and give the intensity nβ/Tₙ}
  - {id: formula-count, location: Section 2, claim: The maximum-likelihood estimate of h is n}
  - {id: formula-density-middle, location: Section 2, claim: The middle line of f(tₙ) is the density of the n-th failure time, cause: exponent}
  - {id: formula-density, location: Section 2, claim: The last line of f(tₙ) is the density of the n-th failure time}
  - {id: formula-integrand, location: Section 2, claim: The third line of MTBF(tₙ) is the mean wait, cause: integrand}
  - {id: formula-mtbf, location: Section 2, claim: The incomplete gamma function gives the mean time to the next failure}
  - {id: formula-reciprocal, location: Section 2, claim: The formula for 1/λ(tₙ) is the reciprocal of the intensity}
  - {id: bounds-order, location: Eqs. (2.1) to (2.3), claim: "The mean wait is above 1/λ for β < 1, equal at β = 1 and below it for β > 1"}
  - {id: bounds-steep, location: Eq. (2.4), claim: "Tsokos's bounds hold for β ≤ 1/2, wherever the upper one is positive"}
  - {id: bounds-gentle, location: Eq. (2.5), claim: Tsokos's bounds hold for 1/2 < β ≤ 1}
  - {id: bounds-negative, location: Section 2, claim: The upper bound turns negative when α − 1 > h}
  - {id: bounds-switch, location: Section 2, claim: "Tsokos's estimator changes form with the estimated shape, and the new one does not"}
  - {id: formula-series, location: Section 2, claim: The expansion to m terms and its remainder add up to the mean wait}
  - {id: bounds-rest, location: Section 2, claim: "The remainders obey A ≥ 0 and 0 ≤ B ≤ (α − 1)/h"}
  - {id: bounds-next-term, location: Section 2, claim: The added term has the sign of what the first two terms miss}
  - {id: mse-3, location: Conclusion (1), claim: For n = 3 the new estimator has the smaller MSE at every β}
  - id: mse-5
    location: Conclusion (2)
    claim: For n = 5 its MSE is smaller for β below 0.5 to 0.6, and nearly the same above
  - id: mse-10
    location: Conclusion (2)
    claim: For n = 10 its MSE is smaller for β below 0.5 to 0.6, and nearly the same above
  - {id: mse-large, location: Conclusion (3), claim: For large n the two have nearly the same MSE}
  - {id: mse-overall, location: Abstract and end of section 2, claim: In simulation the new estimator is more efficient than Tsokos's}
  - {id: wear-usable, location: End of section 2, claim: The new estimator can also be used for β > 1}
  - id: wear
    location: End of section 2
    claim: For β > 1 the new estimator also does well in MSE.
    unavailable: The paper says that it had no rival to compare with, and gives no figure. The audit compares it with the plain estimator.
  - id: curves
    location: Figures 3.1 to 3.3
    claim: The plotted values of the MSE ratio.
    unavailable: Our copy lacks the figures, and the paper gives neither a seed nor a number of runs.

causes:
  exponent:
    title: One line of the density has lost an exponent
    detail: The factor for the last failure lacks its power β − 1. The next line has it.
    origin: copy
    kind: error
    where: Section 2, middle line of $f(t_n)$
    printed: $(\beta/\theta)(t_n/\theta)$
    right: $(\beta/\theta)(t_n/\theta)^{\beta-1}$
    corrections:
      - where: Section 2, middle line of $f(t_n)$
        printed: $(\beta/\theta)(t_n/\theta)$
        right: $(\beta/\theta)(t_n/\theta)^{\beta-1}$
    size: That line is $(t_n/\theta)^{2-\beta}$ times the density.
    survives: It stands. The next line is right, and nothing uses this one.
  integrand:
    title: One line of the mean wait has θ/t for β/θ
    detail: The density of the next failure starts with the wrong factor. The result on the next line is right.
    origin: copy
    kind: error
    where: Section 2, third line of $MTBF(t_n)$
    printed: $t\,(\theta/t)(t/\theta)^{\beta-1}$
    right: $t\,(\beta/\theta)(t/\theta)^{\beta-1}$
    corrections:
      - where: Section 2, third line of $MTBF(t_n)$
        printed: $t\,(\theta/t)(t/\theta)^{\beta-1}$
        right: $t\,(\beta/\theta)(t/\theta)^{\beta-1}$
    size: As it stands, that line gives a negative mean wait on the book's example.
    survives: It stands. The next line is right, and all later results follow from it.
  names:
    title: Two formulas are introduced by the wrong name
    detail: >-
      The likelihood is called a likelihood ratio (우도비함수), and the reciprocal of the intensity is
      called the intensity (강도함수). Both formulas are right.
    origin: paper
    kind: error
    where: Sections 1 and 2
    corrections:
      - {where: "Section 1, above the likelihood", printed: 우도비함수가, right: 우도함수가}
      - where: Section 2, above the formula for $1/\lambda(t_n)$
        printed: 강도함수의 값은
        right: 강도함수의 역수는
    survives: No result is affected.
  letters:
    title: A few letters and hats are lost or changed
    detail: >-
      The closing paragraph calls the shape θ, and conclusion (1) lacks its β and a syllable. Tsokos's
      estimator lacks hats that the text around it calls for. One word is garbled, where we take "the
      target" (목표) to be meant, and Bain's initials differ between references [1] and [5].
    origin: copy
    kind: error
    where: Sections 1 and 2, and the references
    corrections:
      - {where: "Section 1, third paragraph", printed: 반복로 하는 신뢰도, right: 목표로 하는 신뢰도}
      - where: Section 2, Tsokos's estimator, both lines
        printed: $2\lambda(t_n)$
        right: $2\hat\lambda(t_n)$
      - where: Section 2, Tsokos's estimator, both conditions
        printed: $\beta$
        right: $\hat\beta$
      - {where: "Section 2, conclusion (1)", printed: 의 전 영역에서, right: $\beta$의 전 영역에서}
      - {where: "Section 2, conclusion (1)", printed: 제안된 추정의, right: 제안된 추정량의}
      - {where: "Section 2, last paragraph", printed: 형상모수인 $\theta$, right: 형상모수인 $\beta$}
      - {where: "Reference [1], Bain's initials", printed: L.T., right: L.J.}
    survives: No result is affected.
  design:
    title: Under the steepest growth, the comparison depends on how the simulation is drawn
    detail: >-
      The paper does not say whether the last failure time is held fixed or drawn afresh in each run.
      If it is held at the time when that many failures are due, all three conclusions hold. If it is
      drawn, a study of 1,000 runs usually favours Tsokos at β = 0.1 with 3 or 5 failures, and is a
      toss-up at β = 0.2 with 3.
    origin: omission
    kind: scope
    survives: The paper's conclusions stand with it held there, and need no correction.
  pole:
    title: Tsokos's estimator has an infinite mean squared error, so a simulated ratio never settles
    detail: >-
      The paper notes that Tsokos's upper bound can turn negative. On the way it passes through
      infinity, and the estimated shape can land anywhere near that point.
    origin: omission
    kind: scope
    size: The true ratio of the two MSEs is 0, and a plotted one depends on the number of runs.
    survives: >-
      The paper's preference for its own estimator is strengthened. Its "nearly the same" describes
      a simulation, which seldom comes near the pole when β or n is large, and not the true MSE.
  plain-wins:
    title: The plain estimate of MTBF usually has a smaller mean squared error than both refined ones
    detail: >-
      The paper set out to improve on Tsokos. The reciprocal of the fitted intensity has a smaller MSE
      than the paper's estimate for β from 0.2 to 1, whether the last failure is drawn or held at the
      time when it is due. Held there, the paper's has the smaller at β = 0.1; held earlier, it can
      have at other shapes too.
    origin: omission
    kind: scope
    changes_decision: true
    size: >-
      With the last failure held when it is due, the paper's estimator has 0.6 to 4.8 times the plain
      one's MSE. With it drawn, that is 1.1 to about 2,100 times, yet for β ≤ 0.3 the paper's is the
      closer in more than six tests in ten.
    survives: >-
      The paper's claims stand. Whoever chooses by MSE should keep the plain estimate, except perhaps
      under the steepest growth.

findings:
  - id: fit-at-failure
    statement: >-
      For the example, which stops at a failure, `growth.estimate` gives a shape of 0.468, a scale
      of 3.321 and an MTBF of 142.7; the unbiased shape is 0.401.
    pinned: ["0.4678975", "3.321113", "142.7358", "0.4010550"]
    second_route: >-
      The root of the likelihood's numerical derivative.
  - id: crow-at-failure
    statement: >-
      For the MTBF of the example, which stops at a failure, `interval` gives Crow's limits: a 90%
      interval of 88.88 to 322.6, and one-sided bounds of 101.1 and 275.9.
    pinned: ["88.88333", "322.6322", "101.1596", "275.8935"]
    second_route: >-
      Integration of the Bessel K density of a product of two gamma variables.
  - id: shape-at-failure
    statement: >-
      For the example, which stops at a failure, `shape_interval` gives a 90% interval of 0.257 to
      0.650, and one-sided bounds of 0.289 and 0.594.
    pinned: ["0.2569953", "0.6497950", "0.2889582", "0.5942828"]
    second_route: >-
      SciPy's chi-square quantiles.
  - id: next-at-failure
    statement: >-
      For the example, which stops at a failure, `next_failure_interval` gives a 90% interval of
      942.9 to 1,627, and one-sided bounds of 951.4 and 1,415.
    pinned: ["942.9336", "1626.878", "951.4036", "1414.724"]
    second_route: >-
      SciPy's F quantiles.
  - id: fit-at-time
    statement: >-
      For the handbook's test, which stops at a set time, `growth.estimate` gives a shape of 0.716,
      a scale of 3.013 and an MTBF of 15.51; the unbiased shape is 0.690.
    pinned: ["0.7163393", "3.012705", "15.51096", "0.6898082"]
    second_route: >-
      The root of the likelihood's numerical derivative.
  - id: crow-at-time
    statement: >-
      For the MTBF of the handbook's test, which stops at a set time, `interval` gives Crow's
      limits: a 90% interval of 9.867 to 26.09, and one-sided bounds of 10.82 and 23.44.
    pinned: ["9.867247", "26.08612", "10.81702", "23.44275"]
    second_route: >-
      The conditional distribution of the count, normalized by a Bessel I function.
  - id: shape-at-time
    statement: >-
      For the handbook's test, which stops at a set time, `shape_interval` gives a 90% interval of
      0.506 to 0.957, and one-sided bounds of 0.546 and 0.898.
    pinned: ["0.5056323", "0.9571515", "0.5463153", "0.8977162"]
    second_route: >-
      SciPy's chi-square quantiles.
  - id: next-at-time
    statement: >-
      For the handbook's test, which stops at a set time, `next_failure_interval` gives a 90%
      interval of 300.8 to 353.4, and one-sided bounds of 301.6 and 339.7.
    pinned: ["300.7974", "353.3966", "301.6419", "339.6981"]
    second_route: >-
      SciPy's F quantiles.
  - id: wait-lee
    statement: >-
      On three records, with shapes below 1/2, between 1/2 and 1, and above 1, `mtbf("lee")` puts
      the mean wait at 99.99, 14.47 and 0.348.
    pinned: ["99.98884", "14.46960", "0.3482706"]
    second_route: >-
      Three terms of a binomial series, at a numerical maximum of the likelihood.
  - id: wait-tsokos
    statement: >-
      On three records, with shapes below 1/2, between 1/2 and 1, and above 1, `mtbf("tsokos")` puts
      it at 102.2, 14.38 and 0.352. Above 1, where Tsokos gives no estimate, the library carries on
      the second form.
    pinned: ["102.2129", "14.38182", "0.3519527"]
    second_route: >-
      Numerical integration of each bounding curve.
  - id: wait-exact
    statement: >-
      On three records, with shapes below 1/2, between 1/2 and 1, and above 1, `mtbf("exact")` puts
      it at 99.91, 14.47 and 0.348.
    pinned: ["99.91476", "14.46985", "0.3481489"]
    second_route: >-
      The area under the chance that no failure has yet come.
  - id: curves-of-the-model
    statement: >-
      At time 900, `PowerLaw(0.55, 8)` expects 13.43 failures, and has an intensity of 0.00821 and a
      mean wait of 129.2. Times 2 and 100,000 are pinned too.
    pinned: ["0.4665165", "13.43179", "179.1845", "0.1282920", "0.008208316", "0.0009855149",
      "19.33945", "129.1559", "1019.327"]
    second_route: >-
      SciPy's Weibull distribution, and numerical integration.
  - id: target
    statement: >-
      For the handbook's test, `time_to_reach` puts an MTBF of 25 hours at a total time of 1,614.
    pinned: "1614.092"
    second_route: >-
      A search along the fitted curve.
  - id: test-statistics
    statement: >-
      For the handbook's test and the example, `laplace` gives statistics of -2.318 and -2.853, with
      p-values of 0.0204 and 0.00433. For the first, the statistic of `cramer_von_mises` is 0.0911.
    pinned: ["-2.318000", "0.02044932", "-2.852919", "0.004331972", "0.09106112"]
    second_route: >-
      The moments of SciPy's uniform distribution, and its Cramér-von Mises statistic.
  - id: test-of-fit
    statement: >-
      In the handbook's test, `cramer_von_mises` finds no fault with the power law: its p-value is
      0.367.
    pinned: "0.3669817"
    second_route: >-
      20,000 other simulated samples. The tolerance is four standard errors of the difference.
    tolerance: 0.018
  - id: fleet-one-end
    statement: >-
      For Crow's three systems, `estimate_fleet` gives a shape of 0.615, a scale of 3.526 and an
      MTBF of 27.09, with a 90% interval of 18.31 to 42.10. Their next failure has a 90% interval of
      200.5 to 230.3, and one-sided bounds of 201.0 and 222.7.
    pinned: ["0.6153363", "3.525516", "27.08546", "18.31071", "42.10209", "200.4640", "230.2897",
      "200.9549", "222.6627"]
    second_route: >-
      The root of the likelihood's numerical derivative, a Bessel I function and F quantiles.
  - id: fleet-ends-lost
    statement: >-
      Fitted to the valve seats' replacements alone, without the ends of the records, `estimate_fleet`
      gives an MTBF of 110.8 days at the last replacement.
    pinned: "110.8391"
    second_route: A direct search of the likelihood.
  - id: crow-hundred
    statement: >-
      For a test that stops at its hundredth failure, Crow's 90% interval is 0.81 to 1.29 times the
      estimated MTBF.
    pinned: ["0.8099659", "1.292702"]
    second_route: The quantiles of the product of two gamma variables, by integration.
  - id: fleet-own-ends
    statement: >-
      For the valve seats, `estimate_table` gives a shape of 1.40, a scale of 553.6 and an MTBF of
      348.4, which has a 90% interval of 228.8 to 497.3, and one-sided bounds of 248.7 and 455.3.
      The shape's interval is 1.12 to 1.81.
    pinned: ["1.399579", "553.6430", "348.3602", "228.8798", "497.3326", "248.7669", "455.3070",
      "1.124753", "1.812153"]
    second_route: >-
      The root of the likelihood's numerical derivative, adaptive integration of the generalized
      pivot, and chi-square quantiles.
  - id: fleet-mean-count
    statement: >-
      By 300, 600 and 700 days, `mean_cumulative_failures` counts 0.463, 1.01 and 1.54 valve seats
      per engine.
    pinned: ["0.4634146", "1.014264", "1.542688"]
    second_route: >-
      A count of the engines under observation at each failure.
  - id: fleet-at-failures
    statement: >-
      If each of Crow's three records ends at its last failure, `estimate_fleet` gives a shape of
      0.626, a scale of 3.671 and an MTBF of 26.04, with a 90% interval of 19.74 to 47.66.
    pinned: ["0.6258677", "3.671390", "26.03907", "19.73559", "47.66471"]
    second_route: >-
      The root of the likelihood's numerical derivative, and adaptive integration of the generalized
      pivot.
  - id: windows
    statement: >-
      For Crow's systems seen through five invented windows, `estimate_fleet` gives a shape of
      0.511, a scale of 0.964 and an MTBF of 25.67. The MTBF has a 90% interval of 17.06 to 41.17,
      and one-sided bounds of 18.72 and 37.16; the shape has a 90% interval of 0.332 to 0.724, and
      one-sided bounds of 0.365 and 0.670.
    pinned: ["0.5107228", "0.9639315", "25.67487", "17.06178", "41.16614", "18.71809", "37.15904",
      "0.3324556", "0.7238203", "0.3651294", "0.6695144"]
    second_route: >-
      The modified likelihood root, from numerical derivatives of the two-parameter likelihood.
  - id: grouped
    statement: >-
      For the grouped example, `estimate_grouped` gives a shape of 0.632, a scale of 67.32 and an
      MTBF of 431.8. The MTBF has a 90% interval of 203.3 to 917.2, and one-sided bounds of 240.1
      and 776.6; the shape has a 90% interval of 0.358 to 1.11, and one-sided bounds of 0.406 and
      0.982.
    pinned: ["0.6315480", "67.32380", "431.8394", "203.3101", "917.2452", "240.1155", "776.6481",
      "0.3582152", "1.113445", "0.4060097", "0.9823726"]
    second_route: >-
      The Poisson likelihood of the counts, and the inverse of its numerical information matrix.
  - id: coverage-at-failure
    statement: >-
      Stopping at the tenth failure, the 90% `interval` holds in a share 0.900 of tests,
      `shape_interval` in 0.900 and `next_failure_interval` in 0.900. A prediction that takes the fit
      as true holds in 0.832.
    pinned: ["0.9000000", "0.9000000", "0.9000000", "0.8319828"]
    second_route: >-
      100,000 tests simulated failure by failure, with limits from Bessel functions and the
      chi-square and F tables. The tolerance is four standard errors.
    tolerance: 0.005
  - id: coverage-at-time
    statement: >-
      Stopping when ten failures are due, the 90% `interval` holds in a share 0.938 of tests,
      `shape_interval` in 0.900 and `next_failure_interval` in 0.902. A prediction that takes the
      fit as true holds in 0.863.
    pinned: ["0.9381539", "0.9000000", "0.9020391", "0.8626660"]
    second_route: >-
      100,000 tests simulated failure by failure, with limits from Bessel functions and the
      chi-square and F tables. The tolerance is four standard errors.
    tolerance: 0.005
  - id: coverage-few
    statement: >-
      Stopping when five failures are due, the 90% `interval` holds in a share 0.956 of tests,
      `shape_interval` in 0.900 and `next_failure_interval` in 0.901. A prediction that takes the
      fit as true holds in 0.823.
    pinned: ["0.9558163", "0.9000000", "0.9009521", "0.8228880"]
    second_route: >-
      100,000 tests simulated failure by failure, with limits from Bessel functions and the
      chi-square and F tables. The tolerance is four standard errors.
    tolerance: 0.0056
  - id: pole
    statement: >-
      With five failures, `mtbf("tsokos")` has a pole at an estimated α of 6: on both sides, its
      factor times the distance is 2.500. When β = 0.2, a share 0.151 of tests land beyond it.
    pinned: ["2.500100", "2.499900", "0.1512039"]
    second_route: >-
      The factor written out about the pole, and a Poisson sum.
  - id: design
    statement: >-
      Of 1,000 studies of 1,000 runs (seed 1), those that favour Lee's estimate over Tsokos's are 100.0%, 94.5% and 100.0%
      with the last failure held, and 7.9%, 49.4% and 29.8% with it drawn. The three are for n = 3 at
      β = 0.1 and 0.2, and n = 5 at β = 0.1.
    pinned: ["1.000", "0.945", "1.000", "0.079", "0.494", "0.298"]
    second_route: >-
      400 other studies, run failure by failure. The tolerance is four standard errors of the difference.
    tolerance: 0.118
  - id: rival-held
    statement: >-
      With the last of 3, 5 or 10 failures held when it is due, the exact MSE of Lee's estimate is 1.16
      to 4.78 times the plain one's for β from 0.2 to 1, and 0.60 to 0.95 times for β = 0.1. The time
      matters: for β = 0.3 the ratio is 0.81 if the tenth failure comes when eight are due, and 2.93 if
      it comes when twelve are.
    pinned: ["1.156974", "4.784757", "0.5975001", "0.9532813", "0.8114523", "2.925604"]
    second_route: Closed forms for the moments of the estimates.
  - id: rival-mse
    statement: >-
      With the last of 3, 5 or 10 failures drawn, the exact MSE of Lee's estimate is 1.10 to 2,089 times
      the plain one's for β from 0.1 to 1, and 1.01 to 1.12 times for β from 1.5 to 3.
    pinned: ["1.102441", "2089.484", "1.013453", "1.120830"]
    second_route: >-
      Closed forms for the moments of the estimates, and adaptive integration over the last failure
      time.
  - id: rival-closer
    statement: >-
      For β of 0.1, 0.2 and 0.3, with 3, 5 or 10 failures, Lee's estimate is closer than the plain
      one in a share of 0.628 to 0.935 of 50,000 tests (seed 1).
    pinned: ["0.9299000", "0.7646000", "0.6280600", "0.9354000", "0.8187600", "0.7385600",
      "0.8748200", "0.7761000", "0.7340600"]
    second_route: >-
      50,000 other tests, run failure by failure. The tolerance is four standard errors of the
      difference.
    tolerance: 0.012
  - id: rival-means
    statement: >-
      As multiples of the true wait's mean, the means of the plain and of Lee's estimate are 0.667
      and 3.062 for β = 0.2 with 3 failures, 0.900 and 1.15 for β = 0.3 with 10, and 0.800 and 0.986
      for β = 0.5 with 5.
    pinned: ["0.6666667", "3.061728", "0.9000000", "1.148000", "0.8000000", "0.9856000"]
    second_route: >-
      Closed forms for the moments of a gamma variable.
  - id: coverage-earliest
    statement: >-
      Stopping when five failures are due, the one-sided 90% lower limit of `next_failure_interval`
      falls a little short: it holds in a share 0.886 of tests.
    pinned: "0.8855345"
    second_route: >-
      100,000 tests simulated failure by failure, with limits from the F table. The tolerance is
      four standard errors.
    tolerance: 0.004

figures:
  - {paper: Figure 3.1, shows: MSE ratio for n = 3, book: growth-ratios}
  - {paper: Figure 3.2, shows: MSE ratio for n = 5, book: growth-ratios}
  - {paper: Figure 3.3, shows: MSE ratio for n = 10, book: growth-ratios}

format: 2
authors: Seo
title: Estimation and Demonstration Test Plan for Availability with Weibull Lifetime and Lognormal Repair Time
reference: >-
  Sun-Keun Seo (Dong-A University), *Estimation and Demonstration Test Plan for Availability with
  Weibull Lifetime and Lognormal Repair Time*, in Korean. Our copy shows no journal, year or pages;
  the latest work that it cites is from 2011.
cover: availability-pivot
question: What share of the time will it run, and how long a test would prove it?
aim: >-
  To estimate and bound long-run availability when uptimes are Weibull of known shape and repair times
  are lognormal of known σ, to find the estimate's bias and error, and to size a demonstration test.
holds: >-
  The estimate, its exact distribution and the rule for sizing a test are right. So are the worked
  estimate and nearly all of the table of quantiles. The printed lower bound holds at least as often as
  stated in every design of that table.
headline: >-
  The estimate, its distribution and the rule for sizing a test hold. The example's nine-cycle test
  passes bad equipment 10% of the time where 5% is stated; twelve cycles bring that under 5%.
parameters:
  data: null
  shape: 1.5
  sigma: 0.5
  repair: lognormal
  confidence_level: 0.90
  acceptable: 0.99
  rejectable: 0.98
  producer_risk: 0.05
  consumer_risk: 0.05

numbers:
  - {id: example-power-sum, location: Section 2.3, what: Sum of uptimes to the power 1.5, printed: "77,463.91"}
  - {id: example-product, location: Section 2.3, what: Product of repair times, printed: "98,283.15"}
  - {id: example-scale, location: Section 2.3, what: Weibull scale η, printed: "391.50"}
  - {id: example-mu, location: Section 2.3, what: Mean log repair time μ, printed: "1.150"}
  - {id: example-ratio, location: Section 2.3, what: Ratio ρ, printed: "0.0101"}
  - {id: example-availability, location: Section 2.3, what: Availability, printed: "0.990"}
  - {id: example-quantile, location: Section 2.3, what: 10% quantile of W, printed: "0.6834"}
  - id: example-bound
    location: Section 2.3
    what: 90% lower bound on availability
    printed: "0.9854"
    cause: wrong-tail
    right: "0.9865"
    rederived: true
  - {id: plan-ratio, location: Section 3.2, what: Discrimination ratio d, printed: "2.02"}
  - {id: plan-size, location: Section 3.2, what: Number of cycles, printed: "9", cause: short-plan, right: "12"}
  - id: plan-critical
    location: Section 3.2
    what: Critical ratio
    printed: "0.01552"
    cause: short-plan
    right: "0.01457"
    rederived: true

tables:
  - id: table-2
    location: Table 2
    what: Quantile of W
    keys: [m, σ, q]
    discrepancies:
      - cause: last-digit
        right:
          1/0.3/0.01/n=6: ".2884"
          1/0.3/0.01/n=10: ".4024"
          1/0.3/0.01/n=15: ".4875"
          1/0.3/0.01/n=20: ".5432"
          1.5/0.3/0.10/n=6: ".6312"
          1.5/0.3/0.10/n=12: ".7355"
          1.5/0.3/0.95/n=7: "1.483"
          1.5/0.5/0.01/n=12: ".5354"
          1.5/1.0/0.10/n=30: ".7455"
          1.5/1.0/0.95/n=7: "2.009"
          2.0/0.3/0.05/n=12: ".7328"
          2.0/0.5/0.95/n=8: "1.457"
          3/0.3/0.05/n=8: ".7458"
          3/0.3/0.95/n=12: "1.217"
          4/0.5/0.95/n=10: "1.320"
          4/1.0/0.01/n=7: ".3952"
      - cause: spilled-digit
        right:
          1/0.5/0.10/n=30: ".7538"
          1/0.5/0.95/n=30: "1.368"
          2.0/0.3/0.10/n=20: ".8329"
          2.0/0.3/0.95/n=20: "1.219"
          3/0.5/0.01/n=10: ".6241"
          3/0.5/0.05/n=10: ".7153"
          3/1.0/0.05/n=15: ".6311"
          3/1.0/0.10/n=15: ".6971"
          4/0.3/0.10/n=12: ".8547"
          4/0.3/0.95/n=12: "1.190"
      - cause: misprint
        right:
          1/0.5/0.05/n=15: ".5888"
          1.5/0.5/0.01/n=10: ".5002"
          1.5/1.0/0.95/n=25: "1.463"
          2.0/0.3/0.95/n=25: "1.196"
          2.0/0.5/0.01/n=8: ".5220"
          4/0.3/0.95/n=5: "1.298"

claims:
  - {id: long-run, location: Section 1, claim: "The long-run availability is the mean uptime over the mean cycle, 1/(1 + ρ)"}
  - {id: limit, location: Section 1, claim: It is the limit of the chance of being up as t → 0, cause: symbols}
  - {id: table-1-titles, location: Table 1, claim: "The earlier works are classed by their distributions, as far as their titles name them"}
  - id: table-1-rest
    location: Table 1 and section 1
    claim: The rest of that classification, and what the text says of each earlier work
    unavailable: We have not read those works.
  - {id: densities, location: Eqs. (1) and (2), claim: The formulas give the Weibull and the lognormal density}
  - {id: power, location: Section 2.1, claim: An uptime to the power m is exponential with mean η to the power m}
  - {id: means, location: Eqs. (3) and (4), claim: The formulas give the mean uptime and the mean repair time}
  - {id: sampling, location: Section 2.1, claim: "U′ is chi-square with 2n degrees of freedom, and V is lognormal with variance σ²/n in its logarithm"}
  - {id: joint-density, location: Section 2.1, claim: "The formula f(u, v) is the joint density of U and V"}
  - {id: density, location: Eq. (5), claim: The integral gives the density of W}
  - {id: symmetry, location: Section 2.1, claim: The density of W grows more symmetric with n}
  - {id: scale-free, location: Section 2.1, claim: The distribution of W does not depend on the Weibull scale}
  - {id: masters-pivot, location: Sections 2.1 and 4, claim: "A bound from W′ = U′/V needs the Weibull scale, so W is an improvement"}
  - id: masters
    location: Sections 1 and 2.1
    claim: Masters, Lewis and Kolarik take their bound from W′
    unavailable: We have not read that paper.
  - {id: ratio-bound, location: Eq. (6), claim: The true ratio is at least its estimate times the tabulated quantile with chance 1 − α or more}
  - {id: two-sided, location: Section 2.1, claim: The rows for 0.05 and 0.95 give a two-sided 90% interval}
  - {id: bound-level, location: Sections 2.1 and 2.3, claim: The printed lower bound on availability holds with at least the stated confidence}
  - {id: bound-follows, location: Sections 2.1 and 2.3, claim: The printed lower bound on availability follows from eq. (6), cause: wrong-tail}
  - {id: quantile-label, location: Section 2.1, claim: The value tabulated for α is the 1 − α quantile of W, cause: quantile-name}
  - {id: error-shrinks, location: Section 2.2, claim: Relative bias and MSE shrink as n grows or ρ falls}
  - {id: error-sign, location: Section 2.2, claim: In every case studied the estimate is biased low}
  - id: plan-inequality
    location: Eq. (9)
    claim: The critical ratio lies between the ratio of W's quantiles and d
    cause: plan-formulas
  - {id: plan-availability, location: Eq. (10), claim: The second formula gives the critical availability, cause: plan-formulas}
  - {id: plan-curve, location: "Eqs. (7), (8) and (11)", claim: The chance of passing is the chance that W exceeds the true over the critical ratio}
  - {id: plan-producer, location: Section 3.2, claim: The plan has a producer's risk of 5%}
  - {id: plan-consumer, location: Section 3.2, claim: The plan has a consumer's risk of 5% at most, cause: short-plan}

causes:
  short-plan:
    title: The example's demonstration test is too short for its stated risks
    detail: >-
      The paper's own inequality, eq. (9), needs twelve cycles. The printed critical ratio is the
      right one for nine, and nine would suit a consumer's risk of about 0.10. So the plan may have
      been worked out for that risk; the corrections keep the stated one.
    origin: paper
    changes_decision: true
    changes_result: true
    kind: error
    where: Section 3.2
    printed: $n_0 = 9$ and $c_\rho = 0.01552$, for $\alpha = \beta = 0.05$
    right: $n_0 = 12$ and $c_\rho = 0.01457$
    size: Equipment with an availability of 0.98 passes 10.0% of the time, where 5% is stated.
    survives: The rule for sizing a test stands, and so does the producer's risk. Only the example's plan changes.
    corrections:
      - {where: Figure 5, printed: the curve for $n_0 = 9$, right: 'the curve for $n_0 = 12$, $c_\rho = 0.01457$'}
  wrong-tail:
    title: The lower bound on availability takes the other tail, and is more cautious than it need be
    detail: >-
      It divides by W's lower quantile $w_{0.10}$ where the pivot calls for multiplying by the upper
      one, $w_{0.90}$. The identity that leads to it is true, but bounds the estimate and not A. Table 2
      has no rows for q = 0.90, so the corrections add them; for a 95% bound its rows for 0.95 serve.
    origin: paper
    changes_decision: false
    changes_result: true
    kind: error
    where: After eq. (6), and section 2.3
    printed: $1/(1 + \hat\rho/w_{0.10}) = 0.9854$
    right: $1/(1 + \hat\rho\,w_{0.90}) = 0.9865$
    size: The example's bound allows 8% more downtime than the exact one.
    survives: >-
      The printed statement stays true: by the distribution of W, the example's 90% bound holds 94.4%
      of the time. It only claims less than the data show.
    corrections:
      - where: Section 2.1, after eq. (6)
        printed: $\hat A = 1/(1 + \hat\rho) = 1/[1 + (\rho/W)]$
        right: $A = 1/(1 + \rho) = 1/(1 + \hat\rho W)$
      - where: Section 2.1, after eq. (6), the lower bound
        printed: $1/[1 + (\rho/w_\alpha)]$
        right: $1/(1 + \hat\rho\,w_{1-\alpha})$
      - where: Section 2.3, the lower bound
        printed: $1/(1 + 0.0101/0.6834)$
        right: $1/(1 + 0.0101 \times 1.355)$
      - where: Table 2, m = 1, σ = 0.3, q = 0.90
        printed: (no row)
        right: "n=5: 1.641; n=6: 1.583; n=7: 1.538; n=8: 1.502; n=10: 1.447; n=12: 1.407; n=15: 1.362; n=20: 1.312; n=25: 1.278; n=30: 1.253"
      - where: Table 2, m = 1, σ = 0.5, q = 0.90
        printed: (no row)
        right: "n=5: 1.715; n=6: 1.648; n=7: 1.596; n=8: 1.555; n=10: 1.493; n=12: 1.447; n=15: 1.397; n=20: 1.341; n=25: 1.303; n=30: 1.275"
      - where: Table 2, m = 1, σ = 1.0, q = 0.90
        printed: (no row)
        right: "n=5: 2.040; n=6: 1.931; n=7: 1.848; n=8: 1.783; n=10: 1.687; n=12: 1.618; n=15: 1.543; n=20: 1.461; n=25: 1.407; n=30: 1.368"
      - where: Table 2, m = 1.5, σ = 0.3, q = 0.90
        printed: (no row)
        right: "n=5: 1.421; n=6: 1.385; n=7: 1.356; n=8: 1.333; n=10: 1.298; n=12: 1.272; n=15: 1.244; n=20: 1.211; n=25: 1.189; n=30: 1.172"
      - where: Table 2, m = 1.5, σ = 0.5, q = 0.90
        printed: (no row)
        right: "n=5: 1.509; n=6: 1.463; n=7: 1.427; n=8: 1.398; n=10: 1.355; n=12: 1.322; n=15: 1.287; n=20: 1.248; n=25: 1.221; n=30: 1.201"
      - where: Table 2, m = 1.5, σ = 1.0, q = 0.90
        printed: (no row)
        right: "n=5: 1.868; n=6: 1.777; n=7: 1.709; n=8: 1.655; n=10: 1.575; n=12: 1.518; n=15: 1.456; n=20: 1.388; n=25: 1.343; n=30: 1.310"
      - where: Table 2, m = 2.0, σ = 0.3, q = 0.90
        printed: (no row)
        right: "n=5: 1.328; n=6: 1.301; n=7: 1.279; n=8: 1.261; n=10: 1.234; n=12: 1.214; n=15: 1.192; n=20: 1.166; n=25: 1.149; n=30: 1.136"
      - where: Table 2, m = 2.0, σ = 0.5, q = 0.90
        printed: (no row)
        right: "n=5: 1.428; n=6: 1.389; n=7: 1.359; n=8: 1.335; n=10: 1.299; n=12: 1.272; n=15: 1.242; n=20: 1.209; n=25: 1.186; n=30: 1.170"
      - where: Table 2, m = 2.0, σ = 1.0, q = 0.90
        printed: (no row)
        right: "n=5: 1.809; n=6: 1.724; n=7: 1.660; n=8: 1.610; n=10: 1.535; n=12: 1.482; n=15: 1.424; n=20: 1.361; n=25: 1.319; n=30: 1.288"
      - where: Table 2, m = 3, σ = 0.3, q = 0.90
        printed: (no row)
        right: "n=5: 1.251; n=6: 1.230; n=7: 1.213; n=8: 1.200; n=10: 1.179; n=12: 1.164; n=15: 1.147; n=20: 1.127; n=25: 1.114; n=30: 1.104"
      - where: Table 2, m = 3, σ = 0.5, q = 0.90
        printed: (no row)
        right: "n=5: 1.367; n=6: 1.333; n=7: 1.307; n=8: 1.286; n=10: 1.255; n=12: 1.232; n=15: 1.207; n=20: 1.178; n=25: 1.159; n=30: 1.144"
      - where: Table 2, m = 3, σ = 1.0, q = 0.90
        printed: (no row)
        right: "n=5: 1.772; n=6: 1.690; n=7: 1.628; n=8: 1.580; n=10: 1.508; n=12: 1.457; n=15: 1.402; n=20: 1.342; n=25: 1.302; n=30: 1.273"
      - where: Table 2, m = 4, σ = 0.3, q = 0.90
        printed: (no row)
        right: "n=5: 1.221; n=6: 1.202; n=7: 1.187; n=8: 1.175; n=10: 1.157; n=12: 1.143; n=15: 1.128; n=20: 1.111; n=25: 1.100; n=30: 1.091"
      - where: Table 2, m = 4, σ = 0.5, q = 0.90
        printed: (no row)
        right: "n=5: 1.345; n=6: 1.313; n=7: 1.289; n=8: 1.269; n=10: 1.239; n=12: 1.217; n=15: 1.193; n=20: 1.166; n=25: 1.148; n=30: 1.135"
      - where: Table 2, m = 4, σ = 1.0, q = 0.90
        printed: (no row)
        right: "n=5: 1.762; n=6: 1.680; n=7: 1.619; n=8: 1.571; n=10: 1.500; n=12: 1.449; n=15: 1.395; n=20: 1.335; n=25: 1.296; n=30: 1.268"
  plan-formulas:
    title: Two formulas for the test plan cannot be used as our copy has them
    detail: >-
      Eq. (9) has the critical ratio in a chain where it does not belong. The second formula of
      eq. (10) repeats the critical ratio under the name of the critical availability. The lines
      that lead to both are right.
    origin: copy
    changes_result: true
    kind: error
    where: Eqs. (9) and (10)
    size: Taken literally, no n meets eq. (9) in the example, and eq. (10) would pass almost any equipment.
    survives: No printed number depends on them, and the rule for sizing a test stands.
    corrections:
      - where: Eq. (9)
        printed: $w_{1-\beta}/w_\alpha \le c_\rho \le \rho_1/\rho_0$
        right: $w_{1-\beta}/w_\alpha \le \rho_1/\rho_0$
      - where: Eq. (10)
        printed: $c_A = (1 - A_0)/(A_0 w_\alpha)$
        right: $c_A = 1/(1 + c_\rho)$
  symbols:
    title: Three symbols and two words are mistyped
    detail: What is meant is plain in each case from the lines around it.
    origin: copy
    kind: error
    where: Sections 1 and 2.1
    size: No printed number depends on them.
    survives: Every conclusion stands.
    corrections:
      - {where: 'Section 1, the first formula', printed: $t \to 0$, right: $t \to \infty$}
      - {where: 'Section 2.1, after eq. (1)', printed: $T^m$, right: $X^m$}
      - {where: 'Section 2.1, before eq. (5)', printed: $\Gamma(1 + 1/\beta)$, right: $\Gamma(1 + 1/m)$}
      - {where: 'Section 1, on Weibull lives', printed: Anada, right: Ananda}
      - {where: 'Section 1, the last sentence', printed: 전송된, right: 전술된}
  quantile-name:
    title: Quantiles are named from the upper end
    detail: >-
      The text calls $w_\alpha$ the 1 − α quantile, which it is if one counts from above. Eq. (6) and Table 2
      use it consistently as the value that W exceeds with chance 1 − α.
    origin: paper
    kind: convention
    where: Before eq. (6)
    printed: $w_\alpha$ is the $1-\alpha$ quantile
    right: $w_\alpha$ is the $\alpha$ quantile
    size: It changes no number.
    survives: Every conclusion stands.
  misprint:
    title: Six quantiles differ by more than rounding
    detail: Each is more than one unit of its last digit from the exact value, 1.299 only just. We see no pattern among them.
    origin: copy
    changes_result: true
    kind: error
    where: Table 2
    printed: .5688 at $m = 1$, $\sigma = 0.5$, $q = 0.05$, $n = 15$, for example
    right: ".5888"
    size: One has a misplaced decimal point, one is 3% too low, and the other four are within 0.3%.
    survives: Neither example uses these cells.
  spilled-digit:
    title: Digits have spilled between five pairs of cells
    detail: In each pair, the start of the lower cell stands at the end of the upper one.
    origin: copy
    kind: error
    where: Table 2
    printed: .75381. above 368, for example
    right: .7538 above 1.368
    size: Ten cells cannot be read as they stand, but no digit is wrong.
    survives: This is almost surely the transcription's doing, and changes nothing.
  last-digit:
    title: Sixteen quantiles differ by one in the last digit
    detail: Rounding, or the tolerance of a numerical integral, could do that.
    origin: unknown
    kind: error
    where: Table 2
    printed: .2883 at $m = 1$, $\sigma = 0.3$, $q = 0.01$, $n = 6$, for example
    right: ".2884"
    size: Less than 0.1% of the quantile.
    survives: The table can be used as it stands in these cells.
  known-shapes:
    title: The shape and σ are taken as known
    detail: >-
      The paper says so at the start, and its last sentence calls for work that lifts the limit. It
      also assumes that every uptime and repair is seen to its end. The chapter goes on to both cases.
    origin: omission
    kind: scope
    size: >-
      If both are estimated from ten cycles and then treated as known, the corrected 90% bound holds
      about 85% of the time. The printed bound, being more cautious, holds more often.
    survives: The paper makes no claim for that case.

findings:
  - id: pivot-values
    statement: >-
      For ten cycles, shape 1.5 and σ = 0.5, pivot gives P(W ≤ 1) = 0.5397, a density of 1.500 there,
      and a 90% quantile of 1.355.
    pinned: ["0.5397368", "1.500354", "1.354537"]
    second_route: Gauss-Legendre quadrature over the gamma variable, with a root search.
    tolerance: 1.0e-06
  - id: exact-bound
    statement: >-
      On the paper's cycles, estimate(...).interval gives an exact 90% lower bound of 0.9864 and an
      upper one of 0.9932, rounded outwards. The two-sided interval is 0.9852 to 0.9939.
    pinned: ["0.01352427", "0.006869738", "0.01477856", "0.006184105"]
    second_route: Gauss-Legendre quadrature over the gamma variable, with a root search.
  - id: printed-coverage
    statement: >-
      The paper's 90% bound holds 94.4% of the time, by pivot(...).cdf.
    pinned: "0.9443989"
    second_route: Gauss-Legendre quadrature over the gamma variable, with a root search.
  - id: unequal-counts
    statement: >-
      With only the first seven repairs, the exact 90% lower bound is still 0.9864 to four decimals.
    pinned: ["0.01359294", "0.006571379"]
    second_route: Gauss-Legendre quadrature over the gamma variable, with a root search.
  - id: exponential-bound
    statement: >-
      With exponential repairs, the exact 90% lower bound is 0.9834.
    pinned: ["0.01654999", "0.006194717"]
    second_route: The same, with a second gamma variable for the repairs.
  - id: plan-twelve
    statement: >-
      For the paper's contract, demonstration_plan gives 12 cycles and a critical availability of
      0.9856. With repairs of 3.5 hours the test lasts 4,200 hours.
    pinned: ["12.00000", "0.01436147", "4200.000"]
    second_route: Eq. (9), counting up from two cycles, with quantiles by quadrature.
  - id: plan-passes
    statement: >-
      By acceptance_probability and risks, that plan passes 3.8% of equipment at 0.98, 38.1% at 0.985
      and 95.0% at 0.99.
    pinned: ["0.03806846", "0.3814922", "0.9500000", "0.05000000", "0.03806846"]
    second_route: Eq. (11) by quadrature.
  - id: plan-nine
    statement: >-
      The consumer's risk is 10.0% with nine cycles, and still 5.3% with eleven.
    pinned: ["0.1002911", "0.05294372"]
    second_route: Eq. (11) by quadrature.
  - id: nine-readings
    statement: >-
      At nine cycles the ratio of quantiles is 2.194 for the stated risks, 2.021 for a consumer's risk
      of 10%, and 2.000 for a producer's risk of 10%.
    pinned: ["2.194002", "2.021169", "2.000084"]
    second_route: Gauss-Legendre quadrature over the gamma variable, with a root search.
  - id: plan-assumptions
    statement: >-
      By risks, the twelve-cycle plan has a consumer's risk of 22% if σ is really 0.75, and of 10% if
      the shape is really 1.5.
    pinned: ["0.2212587", "0.9707568", "0.1001354", "0.9423353"]
    second_route: Each test simulated 100,000 times from uptimes and repairs.
    tolerance: 7.0e-03
  - id: free-fit
    statement: >-
      With nothing assumed, estimate gives the paper's cycles a shape of 1.470, σ = 0.501 and an
      availability of 0.9899.
    pinned: ["1.470038", "5.964111", "0.5010486", "1.005822"]
    second_route: SciPy's maximum-likelihood fits.
    tolerance: 1.0e-06
  - id: unknown-bound
    statement: >-
      With shape and σ both estimated, the 90% lower bound on those cycles falls to 0.9839 (seed 1).
    pinned: ["0.01600397", "0.006398901"]
    second_route: The same pivot integrated on grids, with nothing drawn.
    tolerance: 1.7e-04
  - id: one-unknown-bound
    statement: >-
      It is 0.9854 with only the shape estimated, and 0.9851 with only σ (seed 1).
    pinned: ["0.01452140", "0.006445912", "0.01488705", "0.006814036"]
    second_route: The same pivot integrated on grids, with nothing drawn.
    tolerance: 1.4e-04
  - id: exponential-unknown-bound
    statement: >-
      With exponential repairs and the shape estimated, it is 0.9822 (seed 1).
    pinned: ["0.01778916", "0.005888281"]
    second_route: The same pivot integrated on grids, with nothing drawn.
    tolerance: 2.5e-04
  - id: plug-in-coverage
    statement: >-
      If estimates of shape and σ from ten cycles are passed to estimate as known, the 90% bound holds
      in 85% ± 1.5% of 600 records (shape 1.5, σ = 0.5, seed 1).
    pinned: "0.8483333"
    second_route: The same records, with a fixed-point fit and Gauss-Hermite quadrature.
  - id: generalized-coverage
    statement: >-
      The generalized pivot, cut to 999 draws, holds in 94% ± 1% of the same records.
    pinned: "0.9366667"
    second_route: The same records, with the pivot written again and drawn afresh.
    tolerance: 2.0e-02
  - id: censored-fit
    statement: >-
      With censored and unfinished set, estimate gives the pumps a shape of 1.303, σ = 0.639 and an
      availability of 0.9709.
    pinned: ["1.302863", "6.020537", "0.6390555", "2.906608"]
    second_route: SciPy's maximum-likelihood fits to censored data.
    tolerance: 1.0e-06
  - id: censored-bound
    statement: >-
      With their censored uptimes but without the open repair, the pumps' 90% lower bound is 0.9643, or
      0.9668 with shape 1.5 and σ = 0.5 assumed (seed 1).
    pinned: ["0.03566315", "0.01541250", "0.03312558", "0.01800003"]
    second_route: The same pivot integrated on grids, with nothing drawn.
    tolerance: 2.6e-04
  - id: unfinished-bound
    statement: >-
      The open repair lowers those bounds to 0.9543 and 0.9633. With exponential repairs the bound is
      0.9518 (seed 1).
    pinned: ["0.04568560", "0.01801509", "0.03660583", "0.02004187", "0.04810748", "0.01663266"]
    second_route: The same pivot integrated on grids, with nothing drawn.
    tolerance: 5.4e-04
  - id: shortcuts
    statement: >-
      Deleting the pumps' times that were cut short gives an estimate of 0.9630, and counting them as
      ended gives 0.9643.
    pinned: ["0.03701017", "0.03568084"]
    second_route: SciPy's maximum-likelihood fits.
    tolerance: 1.0e-07
  - id: quick-tickets
    statement: >-
      Three tickets closed in five seconds raise the paper's fitted mean repair time to 116 hours,
      though no repair took six.
    pinned: "116.2032"
    second_route: SciPy's lognormal fit and its mean.
  - id: observed-bound
    statement: >-
      With no distribution assumed, observed gives the paper's cycles 0.9900, and a 90% lower bound of
      0.9729 (seed 1).
    pinned: ["0.009976327", "0.02704038", "0.002867974"]
    second_route: 50,000 Dirichlet weightings, written separately.
    tolerance: 1.7e-03
  - id: periods-bound
    statement: >-
      For twelve invented monthly totals, observed gives 0.9921, and a 90% lower bound of 0.9686 (seed
      1).
    pinned: ["0.007876712", "0.03137200", "0.003475207"]
    second_route: The same, with each month's two totals kept together.
    tolerance: 2.5e-03
  - id: fit-distance
    statement: >-
      By goodness_of_fit, the paper's repair times are at an Anderson-Darling distance of 0.509 from
      their fitted lognormal.
    pinned: "0.5093097"
    second_route: The textbook sum.
  - id: fit-pvalue
    statement: >-
      That distance has a p-value of about 0.2, so the lognormal is not rejected (seed 1).
    pinned: "0.2039801"
    second_route: The distances of 10,000 simulated samples.
    tolerance: 1.1e-01

figures:
  - {paper: Figure 1, shows: Density of W, book: availability-density}
  - {paper: Figure 2, shows: Relative bias against 1/ρ, book: availability-error}
  - {paper: Figure 3, shows: Relative RMS error against 1/ρ, book: availability-error}
  - {paper: Figure 4, shows: Relative bias against n, book: availability-error}
  - {paper: Figure 5, shows: OC curve of the plan, book: availability-oc}

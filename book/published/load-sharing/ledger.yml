format: 2
authors: An and Yoon
title: Estimation of Reliability for a Parallel System with Dependent Exponential Components
reference: >-
  Jeong Hyang An and Sang Chul Yoon, *Estimation of Reliability for a Parallel System with Dependent
  Exponential Components* (종속 지수 성분을 가지는 병렬시스템의 신뢰도 추정), in Korean. Our copy
  shows no journal, year or pages; the latest work that it cites is of 1999.
cover: load-sharing-data
question: How reliable is a parallel system when each failure loads the survivors?
aim: >-
  To derive the reliability of k parallel units whose failure rate changes at each failure, to give
  its maximum-likelihood (MLE) and minimum-variance unbiased (UMVUE) estimates, and to compare the
  two by simulation.
holds: >-
  The model is right, and so are both estimators. The simulation holds too, with bias read as truth
  minus estimate. Once three headings' units, one column's decimal point and two lost digits are
  mended, every entry of the six tables is within simulation error of the exact value.
headline: >-
  The model, both estimators and the simulation hold. The Cramér-Rao bound, a floor under an unbiased
  estimate's variance, comes out about 2.3 times too high, but no table or conclusion rests on it.
parameters:
  data: null
  mean_life: 11
  load_factors: [1.1]
  n: 25

# The columns mild, medium and heavy are the paper's three cases, with load factors of 11/10 (then
# 10/9), 11/8 (then 8/5) and 11/6 (then 6). Bias has the paper's sign, truth minus estimate. Each
# table is read in the unit that its entries are in, so a value printed twice gets one verdict. The
# three headings that name another unit are the claim copy-unit.
tables:
  - id: table-4.1
    location: Table 4.1
    what: Simulated error for two units
    keys: [R]
    headings: &estimators
      {mle-bias: MLE bias, mle-mse: MLE MSE, umvue-bias: UMVUE bias, umvue-mse: UMVUE MSE}
    basis: monte-carlo
  - id: table-4.2
    location: Table 4.2
    what: Simulated error for three units
    keys: [R]
    headings: *estimators
    basis: monte-carlo
  - id: table-4.3
    location: Table 4.3
    what: Simulated error of the MLE for two units, read in hundredths
    keys: [R]
    headings: &cases
      mild-bias: first bias (mild)
      mild-mse: first MSE (mild)
      medium-bias: second bias (medium)
      medium-mse: second MSE (medium)
      heavy-bias: third bias (heavy)
      heavy-mse: third MSE (heavy)
    basis: monte-carlo
    unit: 0.01
  - id: table-4.4
    location: Table 4.4
    what: Simulated error of the UMVUE for two units, in thousandths
    keys: [R]
    headings: *cases
    basis: monte-carlo
    unit: 0.001
    discrepancies:
      - cause: decimal-point
        rederived: {medium-mse: 0.05 0.10 0.20 0.30 0.40 0.50 0.60 0.70 0.80 0.90 0.95}
        corrected:
          0.05/medium-mse: "0.789"
          0.10/medium-mse: "1.895"
          0.20/medium-mse: "3.918"
          0.30/medium-mse: "5.238"
          0.40/medium-mse: "5.734"
          0.50/medium-mse: "5.462"
          0.60/medium-mse: "4.570"
          0.70/medium-mse: "3.268"
          0.80/medium-mse: "1.824"
          0.90/medium-mse: "0.578"
          0.95/medium-mse: "0.166"
  - id: table-4.5
    location: Table 4.5
    what: Simulated error of the MLE for three units, read in hundredths
    keys: [R]
    headings: *cases
    basis: monte-carlo
    unit: 0.01
    discrepancies:
      - cause: lost-digit
        rederived: {mild-bias: 0.60 0.70}
        corrected: {0.60/mild-bias: "1.0221", 0.70/mild-bias: "1.0658"}
  - id: table-4.6
    location: Table 4.6
    what: Simulated error of the UMVUE for three units, read in hundredths
    keys: [R]
    headings: *cases
    basis: monte-carlo
    unit: 0.01

claims:
  - {id: formula-start, location: Section 2, claim: The time to the first failure is measured from X₀ = 1, cause: typing}
  - {id: formula-range, location: Section 2, claim: "Each load factor must be above 1 (a few lines earlier, above 0)", cause: typing}
  - {id: formula-reliability, location: Section 2, claim: The paper's sum of exponentials gives R(t) for any k, cause: even-sign}
  - {id: formula-density, location: Section 2, claim: The paper's sum of exponentials gives the density for any k, cause: even-sign}
  - {id: formula-ties, location: Section 2, claim: R(t) has this closed form; equal stage means are not discussed, cause: ties}
  - {id: formula-likelihood, location: "Eqs. (3.1), (3.2) and (3.7)", claim: The likelihood depends on the data through the stage totals as shown}
  - {id: formula-mle, location: Eqs. (3.3) and (3.4), claim: The formulas give the maximum-likelihood estimate of R(t)}
  - {id: formula-indicator, location: Eq. (3.5), claim: Whether the stage totals add up to more than t is an unbiased estimate, cause: indicator}
  - {id: formula-umvue, location: Eq. (3.6), claim: The UMVUE is an unbiased estimate of R(t)}
  - {id: bound-derivatives, location: Above eq. (3.8), claim: These are the expected second derivatives of the log-likelihood, cause: information}
  - {id: bound-information, location: Eq. (3.8), claim: The printed 2 × 2 matrix is Fisher's information on μ and φ₁, cause: information}
  - {id: bound-inverse, location: Eq. (3.9), claim: The next matrix is the inverse of the information, cause: information}
  - {id: bound-formula, location: End of section 3, claim: That inverse leads to the Cramér-Rao bound, cause: information}
  - {id: bound-closed-form, location: End of section 3, claim: The closed form follows from eq. (3.9), cause: closed-form}
  - {id: bound-stand-in, location: Section 3, claim: "The Cramér-Rao bound can stand in for the UMVUE's variance, which is hard to compute"}
  - {id: bound-in-use, location: Section 3, claim: So can the bound from eq. (3.9), cause: information}
  - id: bound-abstract
    location: English abstract
    claim: The simulation compares the bound with the MLE's MSE
    unavailable: >-
      No table of our copy has the bound: section 4 simulates the UMVUE's MSE itself. The figure that
      section 4 mentions is missing from our copy.
  - {id: copy-sign, location: Tables 4.1 to 4.6, claim: "Bias is not defined; we first read it as estimate minus truth", cause: sign}
  - {id: copy-unit, location: "Tables 4.3, 4.5 and 4.6", claim: The entries are in thousandths, cause: unit}
  - {id: copy-paired, location: Tables 4.3 to 4.6, claim: "For two units, and for three in the mild and medium cases, both estimators' biases belong to the stated load factors"}
  - {id: copy-paired-heavy, location: Tables 4.5 and 4.6, claim: So do those for three units in the heavy case, cause: heavy-cells}
  - {id: copy-headings, location: Tables 4.5 and 4.6, claim: The headings give the cases of the text, cause: typing}
  - {id: copy-factors, location: Section 4, claim: "In the three cases the last of three units has a mean life of 9, 5 and 1", cause: stepwise}
  - {id: copy-repeat, location: Tables 4.2 and 4.6, claim: The two tables give the same UMVUE biases for the same case, cause: typing}
  - {id: conclusion-cross-2, location: Section 5, claim: For two units the UMVUE takes the lead above R = 0.35, cause: crossing}
  - {id: conclusion-cross-3, location: Section 5, claim: For three units it does so above about R = 0.6}
  - {id: conclusion-ends, location: Section 5, claim: At very low and very high R the two MSEs nearly meet}
  - {id: conclusion-low, location: Section 5, claim: For three units the UMVUE tends to lead again at very low R}
  - {id: conclusion-load, location: Section 5, claim: Tables 4.3 to 4.6 show larger MSEs where a failure shortens the survivors' lives more}
  - id: promised
    location: Korean abstract
    claim: The paper presents the hazard and the mean residual life.
    unavailable: Our copy has no formula for either. The library supplies both.

figures:
  - paper: The figure that section 4 mentions
    shows: The MSE of both estimators for 25 systems
    book: load-sharing-tables

causes:
  information:
    title: The Cramér-Rao bound is too large
    detail: >-
      The mixed derivative above eq. (3.8) has the wrong sign. Eq. (3.8) has the right one, but eq.
      (3.9) follows the wrong one, and that is what raises the bound. The second derivative in μ is
      also twice too large, which partly offsets it. The closed form inherits both slips.
    origin: paper
    kind: error
    changes_result: true
    where: Eqs. (3.8) and (3.9), and the end of section 3
    corrections:
      - where: Above eq. (3.8), first line
        printed: $-4n/\mu^2$
        right: $-2n/\mu^2$
      - where: Above eq. (3.8), mixed derivative
        printed: $-n/(\mu\phi_1)$
        right: $n/(\mu\phi_1)$
      - where: Eq. (3.8), top left
        printed: $4n/\mu^2$
        right: $2n/\mu^2$
      - where: Eq. (3.9), top left
        printed: $\mu^2/(3n)$
        right: $\mu^2/n$
      - where: Eq. (3.9), both off-diagonal entries
        printed: $-\mu\phi_1/(3n)$
        right: $\mu\phi_1/n$
      - where: Eq. (3.9), bottom right
        printed: $4\phi_1^2/(3n)$
        right: $2\phi_1^2/n$
      - where: Section 3, CRB, denominator of the factor of all three terms
        printed: $3n\mu^2(\phi_1-2)^4$
        right: $n\mu^2(\phi_1-2)^4$
      - where: Section 3, CRB, coefficient of $e^{-4t/\mu}$
        printed: $\{t^2(\phi_1-2)^2$ $+2\mu t(\phi_1-2)$ $-4\mu^2\}$
        right: $\{t^2(\phi_1-2)^2$ $-2\mu t(\phi_1-2)$ $+2\mu^2\}$
      - where: Section 3, CRB, coefficient of $e^{-t(\phi_1+2)/\mu}$
        printed: $-4\{t^2(\phi_1-2)^2$ $-(2\mu+1)t(\phi_1-2)$ $-2\mu\}$
        right: $-4\mu^2$
      - where: Section 3, CRB, coefficient of $e^{-2\phi_1 t/\mu}$
        printed: $\{7t^2(\phi_1-2)^2$ $-10\mu t(\phi_1-2)$ $+4\mu^2\}$
        right: $\{t^2(\phi_1-2)^2$ $+2\mu t(\phi_1-2)$ $+2\mu^2\}$
    size: >-
      In the first case, at R = 0.5, the bound is 2.3 times the right one. The sign alone would make
      it 5.6 times, and the derivative in μ alone 22% too small.
    survives: >-
      Section 3 offers the bound in place of the UMVUE's variance, and the English abstract mentions
      it. But the tables simulate that variance, so they and the conclusions stand.
  crossing:
    title: For two units the UMVUE takes the lead at about 0.55, not 0.35
    detail: >-
      A straight line between the rows of the paper's own Table 4.1 puts the crossing at 0.55, so one
      digit has probably been mistyped or misread. The exact value is 0.573.
    origin: copy
    kind: error
    changes_result: true
    where: Section 5
    corrections:
      - {where: "Section 5, first sentence", printed: "0.35", right: "0.55"}
    size: Between the two values the UMVUE's MSE is at most 6% above the MLE's.
    survives: The MLE is still the better at low reliability, and the UMVUE at high.
  unit:
    title: Three tables headed as thousandths are in hundredths
    detail: Tables 4.1 and 4.2 give the first case in full, and so show the unit.
    origin: copy
    kind: error
    changes_result: true
    where: Tables 4.3, 4.5 and 4.6
    corrections:
      - {where: "Table 4.3, unit", printed: '$\times 10^{-3}$', right: '$\times 10^{-2}$'}
      - {where: "Table 4.5, unit", printed: '$\times 10^{-3}$', right: '$\times 10^{-2}$'}
      - {where: "Table 4.6, unit", printed: '$\times 10^{-3}$', right: '$\times 10^{-2}$'}
    size: Taken at face value, those biases and MSEs are ten times too small.
    survives: The conclusions compare columns of one table, and stand.
  decimal-point:
    title: One column of Table 4.4 has its decimal point one place to the left
    detail: The MSEs of the second case are in hundredths, and the rest of the table in thousandths.
    origin: copy
    kind: error
    changes_result: true
    where: Table 4.4, second MSE column
    cells: false  # these rows name the column as the paper does
    corrections:
      - {where: "Table 4.4, R = 0.05, second MSE", printed: "0.0789", right: "0.789"}
      - {where: "Table 4.4, R = 0.10, second MSE", printed: "0.1895", right: "1.895"}
      - {where: "Table 4.4, R = 0.20, second MSE", printed: "0.3918", right: "3.918"}
      - {where: "Table 4.4, R = 0.30, second MSE", printed: "0.5238", right: "5.238"}
      - {where: "Table 4.4, R = 0.40, second MSE", printed: "0.5734", right: "5.734"}
      - {where: "Table 4.4, R = 0.50, second MSE", printed: "0.5462", right: "5.462"}
      - {where: "Table 4.4, R = 0.60, second MSE", printed: "0.4570", right: "4.570"}
      - {where: "Table 4.4, R = 0.70, second MSE", printed: "0.3268", right: "3.268"}
      - {where: "Table 4.4, R = 0.80, second MSE", printed: "0.1824", right: "1.824"}
      - {where: "Table 4.4, R = 0.90, second MSE", printed: "0.0578", right: "0.578"}
      - {where: "Table 4.4, R = 0.95, second MSE", printed: "0.0166", right: "0.166"}
    size: Those eleven MSEs are ten times too small.
    survives: With the point moved, the column lies between its neighbours, as section 5 reads it.
  even-sign:
    title: R(t) and the density have the wrong sign for an even number of units
    detail: The two terms of each difference have changed places.
    origin: copy
    kind: error
    changes_result: true
    where: Section 2
    corrections:
      - where: Section 2, $f(z)$
        printed: $(\mu/\delta_j-\mu/\delta_i)^{-1}$
        right: $(\mu/\delta_i-\mu/\delta_j)^{-1}$
      - where: Section 2, $R(t)$
        printed: $(1/\delta_j-1/\delta_i)^{-1}$
        right: $(1/\delta_i-1/\delta_j)^{-1}$
    size: The result is multiplied by $(-1)^{k-1}$.
    survives: Eq. (3.4), which the estimates use, has the right order.
  indicator:
    title: The first unbiased estimate is written with the stage totals
    detail: It should ask whether one system outlived t. A subscript 1 has probably become a dot.
    origin: copy
    kind: error
    where: Eqs. (3.5) and (3.6)
    corrections:
      - where: Above eq. (3.5)
        printed: $(g_{1\cdot},\dots,g_{k\cdot})$ 의 자명한 불편추정량
        right: $R(t)$ 의 자명한 불편추정량
      - where: Eq. (3.5), left side
        printed: $\phi(g_{1\cdot},g_{2\cdot},\dots,g_{k\cdot})$
        right: $\phi(g_{11},g_{21},\dots,g_{k1})$
      - where: Eq. (3.5), condition
        printed: $\sum_{i=1}^k g_{i\cdot}>t$
        right: $\sum_{i=1}^k g_{i1}>t$
      - where: Eq. (3.6), indicator
        printed: $I(\sum_{i=1}^k g_{i\cdot}>t)$
        right: $I(\sum_{i=1}^k g_{i1}>t)$
      - where: Eq. (3.6), density
        printed: $f(g_{i\cdot}\mid g_{i\cdot})\,dg_{i\cdot}$
        right: $f(g_{i1}\mid g_{i\cdot})\,dg_{i1}$
    size: As written it is almost always 1.
    survives: The last line of eq. (3.6), which is the estimator, is right.
  closed-form:
    title: The bound's closed form does not follow from eq. (3.9)
    detail: >-
      Our copy lacks the brackets round its three terms, and four signs and two coefficients differ
      from what eq. (3.9) gives. The corrections to the bound replace all three coefficients, so
      only the brackets are left to add.
    origin: copy
    kind: error
    where: End of section 3
    corrections:
      - where: Section 3, CRB, round all three terms
        printed: $\times\{\cdots\}e^{-4t/\mu}$ $\cdots e^{-2\phi_1 t/\mu}$
        right: $\times[\{\cdots\}e^{-4t/\mu}$ $\cdots e^{-2\phi_1 t/\mu}]$
    size: At R = 0.5 it is about ten times what eq. (3.9) gives, even with the brackets.
    survives: No table or conclusion uses it.
  lost-digit:
    title: Two biases have lost a leading 1
    detail: Table 4.2 has the same case in full.
    origin: copy
    kind: error
    changes_result: true
    where: Table 4.5, first column, R = 0.6 and 0.7
    cells: false
    corrections:
      - {where: "Table 4.5, R = 0.60, first bias", printed: "0.0221", right: "1.0221"}
      - {where: "Table 4.5, R = 0.70, first bias", printed: "0.0658", right: "1.0658"}
    size: The two cells show almost no bias where it is largest.
    survives: No conclusion uses them.
  typing:
    title: Small slips in symbols and cells
    detail: >-
      The paper itself shows what is meant. Its later formulas start from 0, leave k − 2 units after
      two failures, and need only a positive load factor. Section 2 has already given δ another
      meaning. The two biases repeat a neighbour, and Table 4.6 has the same case.
    origin: copy
    kind: error
    where: Sections 2 and 3; Tables 4.2, 4.5 and 4.6
    corrections:
      - {where: "Section 2, first paragraph", printed: 나머지 $k-3$ 개, right: 나머지 $k-2$ 개}
      - {where: "Section 2, first paragraph", printed: $X_0=1$, right: $X_0=0$}
      - {where: "Section 2, first paragraph", printed: $\phi_i>1$, right: $\phi_i>0$}
      - {where: "Eq. (3.4), last exponent", printed: $-t/g_j$, right: $-t/\bar g_j$}
      - {where: "Eq. (3.6), left side", printed: $\hat R(t)$, right: $\tilde R(t)$}
      - {where: Above eq. (3.7), printed: $\delta_1=\mu$ 와 $\delta_2=\phi_1$, right: $\mu$ 와 $\phi_1$}
      - {where: "Table 4.2, R = 0.30, UMVUE bias", printed: "0.000530", right: "0.000482"}
      - {where: "Table 4.2, R = 0.70, UMVUE bias", printed: "0.000506", right: "0.000577"}
      - {where: "Table 4.5, third heading", printed: $\phi_1=11/8$, right: $\phi_1=11/6$}
      - {where: "Table 4.6, third heading", printed: $\phi_1=11/8$, right: $\phi_1=11/6$}
    survives: Nothing changes.
  words:
    title: Small slips in words
    detail: >-
      Section 5 has "mean-variance" (평균분산) for "minimum-variance" (최소분산), and four tables have
      "benefit" (편익) for "bias" (편의). One sentence calls the density, not the stage totals, the
      sufficient statistic. The rest are words or syllables lost or doubled. Section 1 also cites
      Kunchur and Munoli (1993), for which our copy's references have no entry; only the authors can
      supply it.
    origin: copy
    kind: error
    where: English abstract; sections 1 to 3 and 5; Tables 4.1 to 4.4 and 4.6
    corrections:
      - {where: English abstract, printed: '$\text{Cramer-Roa}$', right: '$\text{Cramer-Rao}$'}
      - {where: English abstract, printed: '$\text{with the through the}$', right: '$\text{through the}$'}
      - {where: "Section 2, first paragraph", printed: 한 개의 분이, right: 한 개의 성분이}
      - where: Above eq. (3.5)
        printed: 식 (3.1)은 $(g_{1\cdot},\dots,g_{k\cdot})$ 의 결합완비충분통계량이다
        right: 식 (3.1)에서 $(g_{1\cdot},\dots,g_{k\cdot})$ 는 결합완비충분통계량이다
      - {where: "Table 4.1, title and headings", printed: 편익, right: 편의}
      - {where: "Table 4.2, title and headings", printed: 편익, right: 편의}
      - {where: "Table 4.3, title and headings", printed: 편익, right: 편의}
      - {where: "Table 4.4, title and headings", printed: 편익, right: 편의}
      - {where: "Table 4.6, title", printed: 최소불편추정량, right: 최소분산불편추정량의}
      - {where: "Section 5, all four times", printed: 평균분산불편추정량, right: 최소분산불편추정량}
    survives: Nothing changes.
  sign:
    title: Bias is the truth minus the estimate
    detail: >-
      The paper does not define bias. Every table is consistent with this sign, so the audit compares
      them in it.
    origin: paper
    kind: convention
    where: Tables 4.1 to 4.6
    printed: $R - E[\hat R]$
    right: $E[\hat R] - R$
    size: Only the sign differs. A positive entry means that the estimate runs low.
    survives: The conclusions rest on the MSE, which has no sign.
  stepwise:
    title: The three-unit cases are milder than the text describes
    detail: >-
      Section 2 measures each load factor against the start, but section 4 works out φ₂ against the
      previous mean life. The tables follow the printed φ₂ with section 2's meaning, so it is enough
      to change the lives in the text.
    origin: paper
    kind: error
    where: Section 4
    corrections:
      - {where: "Section 4, first paragraph", printed: 다시 수명이 9로, right: 다시 수명이 9.9로}
      - {where: "Section 4, last paragraph, both times", printed: 다시 9로, right: 다시 9.9로}
      - {where: "Section 4, last paragraph, both times", printed: 다시 5로, right: 다시 6.9로}
      - {where: "Section 4, last paragraph, both times", printed: 다시 1로, right: 다시 1.8로}
    size: At a given reliability no bias or MSE moves by as much as 0.001.
    survives: The cases still run from mild to heavy, and every conclusion stands.
  heavy-cells:
    title: Two small biases disagree with their partners in the other table
    detail: >-
      A stray minus sign would explain most of the first. We have no explanation for the rest. The
      values offered are those that Table 4.5 implies, and are approximate.
    origin: unknown
    kind: error
    where: Tables 4.5 and 4.6, third case, R = 0.05 and 0.1
    corrections:
      - {where: "Table 4.6, R = 0.05, third bias", printed: "-0.0190", right: "0.025"}
      - {where: "Table 4.6, R = 0.10, third bias", printed: "0.0379", right: "0.050"}
    size: Under 0.0005 in reliability.
    survives: No conclusion uses them.
  ties:
    title: The closed form does not cover stages of equal mean
    detail: It divides by zero there. Equal sharing of a fixed load is exactly that case.
    origin: omission
    kind: scope
    size: R(t) exists there, as the formula's limit.
    survives: None of the paper's cases has a tie, and estimated means almost never do.

findings:
  - id: own-curves
    statement: >-
      For μ = 11 and load factors 1.2 and 1.5, LoadSharing gives the reliability, density, hazard
      and mean residual life at t = 10, and the mean life. Result: 0.6852, 0.05217, 0.07614, 9.707,
      15.58.
    pinned: ["0.6851769", "0.05217076", "0.07614203", "9.707417", "15.58333"]
    second_route: >-
      SciPy's matrix exponential, and its integral over time.
  - id: own-curves-tied
    statement: >-
      The same five values for load factors 1.5 and 3, where the paper's formula divides by zero.
      Result: 0.487, 0.06633, 0.1362, 5.994, 11.
    pinned: ["0.4869674", "0.06633095", "0.1362123", "5.994451", "11.00000"]
    second_route: >-
      The same matrix exponential, which needs no distinct rates.
  - id: own-early-failure
    statement: >-
      With load factors 1.5 and 3, cdf gives the chance of failure by t = 0.01 and by t = 10. The
      first is 4.5 times that of independent units: the product of the factors. Result: 3.374e-09,
      0.513, 4.497.
    pinned: ["3.374009e-09", "0.5130326", "4.496933"]
    second_route: >-
      The integral of the density.
  - id: own-mle
    statement: >-
      On Kim and Kvam's 20 systems, estimate gives μ, the two load factors and R(10). Result: 14.36,
      2.567, 4.654, 0.4608.
    pinned: ["14.36100", "2.566756", "4.653597", "0.4608225"]
    second_route: >-
      A numerical search for the top of the likelihood.
    tolerance: 1.0e-05
  - id: own-umvue
    statement: >-
      The UMVUE of R(10), by reliability(10, 'umvue'), from those systems, from the first three, and
      from their first failures taken as single units. Result: 0.4706, 0.1498, 0.1229.
    pinned: ["0.4705829", "0.1497720", "0.1229451"]
    second_route: >-
      The convolution in exact fractions, by Laplace transforms.
  - id: own-reliability-bound
    statement: >-
      At 90%, interval gives these limits on R(10) for those systems: the lower bound, the two-sided
      interval and the upper bound. Result: 0.3604, 0.3316, 0.6084, 0.5778.
    pinned: ["0.3603791", "0.3316241", "0.6084161", "0.5777934"]
    second_route: >-
      Root-finding on a matrix exponential, with derivatives by differences.
    tolerance: 1.0e-06
  - id: own-small-sample-bound
    statement: >-
      The 90% lower bound from interval on R(2) with three systems, and on R(10) for single units,
      where it is exact. Result: 0.8043, 0.06684.
    pinned: ["0.8042566", "0.06683640"]
    second_route: >-
      The same differences; for single units, the chi-squared bound.
    tolerance: 1.0e-06
  - id: own-bound-coverage
    statement: >-
      In the paper's first case, at R = 0.9, the 90% lower bound from interval holds in 88.4% of
      tests of 2 systems, 89.4% of 5 and 89.9% of 25.
    pinned: ["0.8841734", "0.8939466", "0.8988054"]
    second_route: >-
      The first route integrates. The second simulates 20,000 tests with a bound of its own, and is
      allowed three standard errors.
    tolerance: 6.8e-03
  - id: own-mean-life-bound
    statement: >-
      At 90%, system_mean_life_interval gives these limits for Kim and Kvam's systems: the lower
      bound, the two-sided interval and the upper bound. Result: 9.091, 8.687, 13.48, 12.8.
    pinned: ["9.090965", "8.687191", "13.47655", "12.79710"]
    second_route: >-
      Satterthwaite's degrees of freedom and SciPy's chi-squared quantiles.
  - id: own-load-factors
    statement: >-
      The same four limits from load_factor_intervals, for the first load factor and then the
      second. All are above 1. Result: 1.705, 1.516, 4.345, 3.865, 3.091, 2.749, 7.878, 7.007.
    pinned: ["1.704778", "1.516281", "4.344997", "3.864572", "3.090807", "2.749058", "7.877596", "7.006572"]
    second_route: >-
      Beta quantiles of one stage's share of two totals.
  - id: own-independence
    statement: >-
      The p-value of independence_test for Kim and Kvam's systems, and for the invented pairs that
      wear out but share no load. Result: 6.626e-06, 3.143e-05.
    pinned: ["6.625533e-06", "3.142875e-05"]
    second_route: >-
      SciPy's Bartlett test for three units, and a beta tail for two.
  - id: own-exponential
    statement: >-
      The Gini index and p-value of exponential_test. It passes Kim and Kvam's systems, and rejects
      the worn pairs. Result: 0.5199, 1, 0.2611, 4.118e-08.
    pinned: ["0.5198935", "1.000000", "0.2611279", "4.117901e-08"]
    second_route: >-
      Differences between all pairs of systems, and a B-spline for the sum of uniform variables.
  - id: own-wear-out
    statement: >-
      On the worn pairs, estimate gives this μ, load factor and R(150). The factor is near 4 though
      no load is shared. Result: 152.2, 3.948, 0.2614.
    pinned: ["152.2000", "3.948119", "0.2613517"]
    second_route: >-
      A numerical search for the top of the likelihood.
    tolerance: 1.0e-04
  - id: own-report
    statement: >-
      The reliability, its 90% lower bound and the mean life's, from analyse: by the model for Kim
      and Kvam's systems at t = 10, and with no model for the worn pairs at t = 150. Result: 0.4608,
      0.3604, 9.091, 0.1, 0.02691, 108.4.
    pinned: ["0.4608225", "0.3603791", "9.090965", "0.1000000", "0.02691413", "108.4319"]
    second_route: >-
      The routes above; then SciPy's binomial and Student's t tests.
    tolerance: 1.0e-06
  - id: own-errors
    statement: >-
      In the paper's first case at t = 10, estimator_error gives the MLE's bias and MSE and the
      UMVUE's MSE. The bias is small beside the root of either MSE. Result: -0.009965, 0.004448,
      0.004387.
    pinned: ["-0.009965267", "0.004447667", "0.004386641"]
    second_route: >-
      The paper's two formulas, averaged by a Gauss rule in each stage total.
  - id: own-cramer-rao
    statement: >-
      The least variance at t = 10 with 25 systems, from cramer_rao_bound: in the first case, where
      the UMVUE is about 4% above it, and for load factors 1.5 and 3. Result: 0.004249, 0.005866.
    pinned: ["0.004249184", "0.005866393"]
    second_route: >-
      The information matrix on μ and the load factors, found by differences and inverted.
  - id: own-bound-slips
    statement: >-
      In the first case, at R = 0.5, this is the Cramér-Rao bound, and the multiple of it that comes
      from the slip in μ alone, from the sign alone, and from both. Result: 0.005416, 0.777, 5.55, 2.29.
    pinned: ["0.005416", "0.777", "5.551", "2.294"]
    second_route: >-
      The corrected closed form, and the same four quadratic forms worked out by hand.
  - id: own-crossing
    statement: >-
      In the first case, estimator_error makes the two MSEs equal at this reliability. Result:
      0.573.
    pinned: "0.5730142"
    second_route: >-
      A root of the difference between the Gauss rules' MSEs.
    tolerance: 1.0e-05

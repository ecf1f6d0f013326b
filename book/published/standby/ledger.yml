format: 2
authors: Kim and Chung
title: Reliability Analysis of Multi-functional Multi-state Standby System Using Weibull Distribution
reference: >-
  Ji-Hye Kim and Young-Bae Chung (Incheon National University). *Reliability Analysis of
  Multi-functional Multi-state Standby System Using Weibull Distribution*
  (와이블 분포를 이용한 다기능 다중상태 대기시스템의 신뢰도 분석). In Korean. Our copy shows no journal, year or
  pages; the latest works that it cites are from 2015.
cover: standby-aged
question: Is one shared spare nearly as good as a spare for each unit?
aim: >-
  To extend the Markov model of D. H. Kim, S. H. Lee and J. H. Lim (2015), for two units with one
  shared cold spare, from exponential to Weibull lives, and to compare that system with one that has
  no spare and one that has a spare for each unit.
holds: >-
  The tables of states, the differential equations and the example are right for the chain that
  the paper builds. The conclusion holds too, whether a spare starts aged or new: early in the
  system's life, one shared spare gives most of the benefit of two.
headline: >-
  The conclusion holds: early on, one shared spare gives most of the benefit of two. But the model
  ages a waiting spare, which overstates the risk if units wear out and understates it if they fail young.
parameters:
  shape: 3.5
  scale: 200

numbers:
  - {id: level-3-threshold-0.5, location: Section 4, what: "Level 3, β = 0.5: αt", printed: "4"}
  - {id: level-3-threshold-1, location: Section 4, what: "Level 3, β = 1: αt", printed: "2"}
  - {id: level-3-threshold-3.5, location: Section 4, what: "Level 3, β = 3.5: αt", printed: "1.22"}
  - {id: level-2-threshold-0.5, location: Section 4, what: "Level 2, β = 0.5: αt", printed: "1.99"}
  - {id: level-2-threshold-1, location: Section 4, what: "Level 2, β = 1, α = 0.001: t", printed: "1411"}
  - id: level-2-threshold-3.5
    location: Section 4
    what: "Level 2, β = 3.5, α = 0.001: t"
    printed: "1104"
    cause: rounded-up
    right: "1103.27"
    rederived: true
  - {id: level-3-none, location: Section 4, what: "Level 3, no spare", printed: "0.018"}
  - {id: level-3-shared, location: Section 4, what: "Level 3, shared spare", printed: "0.092"}
  - {id: level-3-dedicated, location: Section 4, what: "Level 3, dedicated spares", printed: "0.165"}
  - {id: level-2-none, location: Section 4, what: "Level 2, no spare", printed: "0.428"}
  - {id: level-2-shared, location: Section 4, what: "Level 2, shared spare", printed: "0.629"}
  - {id: level-2-dedicated, location: Section 4, what: "Level 2, dedicated spares", printed: "0.830"}

claims:
  - {id: level-sum, location: Eq. (2), claim: The two sums for the reliability at a level are equal}
  - {id: weibull, location: Eqs. (3) to (6), claim: "The Weibull density, reliability, unreliability and hazard"}
  - {id: rate-matrix, location: Eq. (7), claim: The matrix of rates with a shared spare}
  - {id: equations-shared, location: Eq. (8), claim: The differential equations with a shared spare}
  - {id: equations-none, location: Eq. (11), claim: The differential equations with no spare}
  - {id: equations-dedicated, location: Eq. (14), claim: The differential equations with dedicated spares}
  - {id: form-shared-states, location: Eq. (9), claim: State probabilities with a shared spare}
  - {id: form-shared-levels, location: Eq. (10), claim: Reliabilities with a shared spare}
  - {id: form-none-states, location: Eq. (12), claim: State probabilities with no spare, cause: exponent}
  - {id: form-none-levels, location: Eq. (13), claim: Reliabilities with no spare, cause: exponent}
  - {id: form-dedicated-states, location: Eq. (15), claim: State probabilities with dedicated spares}
  - {id: form-dedicated-levels, location: Eq. (16), claim: Reliabilities with dedicated spares}
  - {id: form-effectiveness-4, location: Eq. (18), claim: Effectiveness is 0 at level 4}
  - {id: form-effectiveness-3, location: Eq. (19), claim: Effectiveness at level 3}
  - {id: form-effectiveness-2, location: Eq. (20), claim: Effectiveness at level 2}
  - {id: state-counts, location: Tables 1 to 3, claim: "The three systems have the 7, 4 and 9 states listed"}
  - {id: order, location: Sections 4 and 5, claim: "Reliabilities lie between 0 and 1, and the shared spare's between the other two"}
  - {id: same-at-threshold, location: Section 4, claim: At the threshold the reliabilities are the same for all three shapes}
  - {id: other-scale, location: Section 4, claim: "At level 2, α = 0.005 behaves much as α = 0.001 does"}
  - {id: better-earlier, location: Section 4, claim: Effectiveness is higher still at the high reliabilities met in practice}
  - id: cold-spare
    location: Sections 3.1.2, 3.1.3 and 5
    claim: For a rising or falling hazard too, the chain describes a spare like the main units, unused until it is needed
    cause: aged-spare

causes:
  aged-spare:
    title: The model ages a spare while it sits on the shelf
    detail: >-
      A spare that has just been switched in gets the hazard of a unit as old as the system, which the
      paper does not list among its assumptions. If that is meant, one more assumption in Section 3.1.2
      says so, and no formula changes. The corrections are for a spare that starts new: its rate becomes
      its mean hazard over the moments at which it may have come in.
    origin: paper
    changes_decision: true
    changes_result: true
    kind: error
    where: Eqs. (7) to (10) and (14) to (20), and Section 4, when β is not 1
    printed: $h_3(t) = \alpha^\beta \beta\, t^{\beta-1}$, the hazard at the system's age
    right: >-
      $h_3(t) = \frac{1}{W(t)} \int_0^t f(s) f(t-s)\,ds$, with $h_5(t)$ in its place in state 5, unless
      the spare is meant to age in store
    size: >-
      It depends on the shape and the time. For the paper's illustrative α = 0.005 and β = 3.5, the
      chance of losing both pumps is 13 times that with a new spare at t = 100, and 2.7 times at t = 300.
      For β = 0.5 it is 17% to 20% too small from t = 50 to 150, which is the unsafe side.
    survives: >-
      The abstract and the conclusions stand, and so does every result for β = 1. For other shapes the
      reliabilities and the thresholds change, unless the spare is meant to age in store.
    corrections:
      - where: 'Section 3.1.3, before eq. (7): define $W$'
        printed: '(nothing)'
        right: '$W(t) = \int_0^t f(s) R(t-s)\,ds$'
      - where: 'Section 3.1.3, before eq. (7): define $V$'
        printed: '(nothing)'
        right: '$V(t) = \int_0^t f(s) R(t-s) [R(s) - R(t)]\,ds$'
      - where: 'Section 3.1.3, before eq. (7): define $h_5$'
        printed: '(nothing)'
        right: '$h_5(t) = \frac{1}{V(t)} \int_0^t f(s) f(t-s) [R(s) - R(t)]\,ds$'
      - where: 'Figure 4 (not in our copy), arrow from 5 to 7'
        printed: '$h_3(t)$'
        right: '$h_5(t)$'
      - where: 'Eq. (7), row 5, column 5'
        printed: '$-h_3(t)$'
        right: '$-h_5(t)$'
      - where: 'Eq. (7), row 5, column 7'
        printed: '$h_3(t)$'
        right: '$h_5(t)$'
      - where: "Eq. (8), $P_5'$"
        printed: '$h_3(t) \cdot P_5(t)$'
        right: '$h_5(t) \cdot P_5(t)$'
      - where: "Eq. (8), $P_7'$"
        printed: '$h_3(t) \cdot P_5(t)$'
        right: '$h_5(t) \cdot P_5(t)$'
      - where: 'Sentence after eq. (8)'
        printed: '$h(t) = \alpha^\beta \beta t^{\beta-1}$'
        right: '$h_1(t) = h_2(t) = \alpha^\beta \beta t^{\beta-1}$, $h_3(t) = \frac{1}{W(t)} \int_0^t f(s) f(t-s)\,ds$'
      - where: 'Eq. (9), $P_2$'
        printed: '$(\alpha t)^\beta e^{-2(\alpha t)^\beta}$'
        right: '$R(t) W(t)$'
      - where: 'Eq. (9), $P_3$'
        printed: '$(\alpha t)^\beta e^{-2(\alpha t)^\beta}$'
        right: '$R(t) W(t)$'
      - where: 'Eq. (9), $P_4$'
        printed: '$[1 - (1 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}] e^{-(\alpha t)^\beta}$'
        right: '$R(t) [F(t) - W(t)]$'
      - where: 'Eq. (9), $P_5$'
        printed: '$2[1 - (1 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}] e^{-(\alpha t)^\beta}$'
        right: '$2 V(t)$'
      - where: 'Eq. (9), $P_6$'
        printed: '$[1 - (1 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}] e^{-(\alpha t)^\beta}$'
        right: '$R(t) [F(t) - W(t)]$'
      - where: 'Eq. (10), $R_3$'
        printed: '$[1 + 2(\alpha t)^\beta] e^{-2(\alpha t)^\beta}$'
        right: '$R(t) [R(t) + 2 W(t)]$'
      - where: 'Eq. (10), $R_2$'
        printed: '$[4 - (3 + 2(\alpha t)^\beta) e^{-(\alpha t)^\beta}] e^{-(\alpha t)^\beta}$'
        right: '$R(t) [2 - R(t)] + 2 V(t)$'
      - where: 'Sentence after eq. (14)'
        printed: '$h(t) = \alpha^\beta \beta t^{\beta-1}$'
        right: '$h_1(t) = h_2(t) = \alpha^\beta \beta t^{\beta-1}$, $h_3(t) = h_4(t) = \frac{1}{W(t)} \int_0^t f(s) f(t-s)\,ds$'
      - where: 'Eq. (15), $P_2$'
        printed: '$(\alpha t)^\beta e^{-2(\alpha t)^\beta}$'
        right: '$R(t) W(t)$'
      - where: 'Eq. (15), $P_3$'
        printed: '$[1 - (1 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}] e^{-(\alpha t)^\beta}$'
        right: '$R(t) [F(t) - W(t)]$'
      - where: 'Eq. (15), $P_4$'
        printed: '$(\alpha t)^\beta e^{-2(\alpha t)^\beta}$'
        right: '$R(t) W(t)$'
      - where: 'Eq. (15), $P_5$'
        printed: '$[1 - (1 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}] e^{-(\alpha t)^\beta}$'
        right: '$R(t) [F(t) - W(t)]$'
      - where: 'Eq. (15), $P_6$'
        printed: '$(\alpha t)^{2\beta} e^{-2(\alpha t)^\beta}$'
        right: '$W(t)^2$'
      - where: 'Eq. (15), $P_7$'
        printed: '$(\alpha t)^\beta [1 - (1 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}] e^{-(\alpha t)^\beta}$'
        right: '$W(t) [F(t) - W(t)]$'
      - where: 'Eq. (15), $P_8$'
        printed: '$(\alpha t)^\beta [1 - (1 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}] e^{-(\alpha t)^\beta}$'
        right: '$W(t) [F(t) - W(t)]$'
      - where: 'Eq. (16), $R_4$'
        printed: '$(1 + 2(\alpha t)^\beta) e^{-2(\alpha t)^\beta}$'
        right: '$R(t) [R(t) + 2 W(t)]$'
      - where: 'Eq. (16), $R_3$'
        printed: '$[1 + (\alpha t)^\beta]^2 e^{-2(\alpha t)^\beta}$'
        right: '$[R(t) + W(t)]^2$'
      - where: 'Eq. (16), $R_2$'
        printed: '$(1 + (\alpha t)^\beta) [2 - (1 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}] e^{-(\alpha t)^\beta}$'
        right: '$[R(t) + W(t)] [2 - R(t) - W(t)]$'
      - where: 'Eq. (18), denominator'
        printed: '$2(\alpha t)^\beta e^{-2(\alpha t)^\beta}$'
        right: '$2 R(t) W(t)$'
      - where: 'Eq. (19)'
        printed: '$\frac{2}{2 + (\alpha t)^\beta}$'
        right: '$\frac{2 R(t)}{2 R(t) + W(t)}$'
      - where: 'Eq. (20)'
        printed: '$\frac{2[1 - (1 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}]}{(\alpha t)^\beta [2 - (2 + (\alpha t)^\beta) e^{-(\alpha t)^\beta}]}$'
        right: '$\frac{2 V(t)}{W(t) [2 F(t) - W(t)]}$'
      - where: 'Section 4, on Figure 12 (it holds at every time)'
        printed: '$\alpha t < 4$ 즉, $t < \frac{4}{\alpha}$ 일 때'
        right: '모든 $t$에서'
      - where: 'Section 4, on Figure 14'
        printed: '$\alpha t < 1.22$ 즉, $t < \frac{1.22}{\alpha}$'
        right: '$\alpha t < 1.03$ 즉, $t < \frac{1.03}{\alpha}$'
      - where: 'Section 4, level 3, “in all three cases”'
        printed: '고장률의 형태에 따른 세 가지 경우 모두'
        right: '$\beta = 3.5$일 때 $R_{M3}(t) = 0.525$, $R_{P3}(t) = 0.105$, $R_{S3}(t) = 0.945$이고, $\beta = 1.0$일 때'
      - where: 'Section 4, level 3, the times met in practice'
        printed: '각각 $\alpha t \ll 4$, $\alpha t \ll 2$, $\alpha t \ll 1.22$'
        right: '$\beta = 1.0$, $3.5$에서 각각 $\alpha t \ll 2$, $\alpha t \ll 1.03$'
      - where: 'Section 4, on Figure 15'
        printed: '$\alpha t < 1.99$ 즉, $t < \frac{1.99}{\alpha}$'
        right: '$\alpha t < 2.10$ 즉, $t < \frac{2.10}{\alpha}$'
      - where: 'Section 4, on Figure 17'
        printed: '$t < 1104$'
        right: '$t < 1724$'
      - where: 'Section 4, level 2, “in all three cases”'
        printed: '고장률의 형태에 따른 세 가지 경우 모두'
        right: '$\beta = 0.5$일 때 $R_{M2}(t) = 0.563$, $R_{P2}(t) = 0.414$, $R_{S2}(t) = 0.712$, $\beta = 3.5$일 때 $R_{M2}(t) = 0.410$, $R_{P2}(t) = 0.002$, $R_{S2}(t) = 0.817$이고, $\beta = 1.0$일 때'
      - where: 'Section 4, level 2, the times met in practice, β = 0.5'
        printed: '$\alpha t \ll 1.99$'
        right: '$\alpha t \ll 2.10$'
      - where: 'Section 4, level 2, the times met in practice, β = 3.5'
        printed: '$t \ll 1104$'
        right: '$t \ll 1724$'
      - where: 'Figure 6'
        printed: '(drawn from eq. (10))'
        right: '(drawn from the corrected eq. (10))'
      - where: 'Figure 7'
        printed: '(drawn from eq. (10))'
        right: '(drawn from the corrected eq. (10))'
      - where: 'Figure 12'
        printed: '(drawn from eq. (19))'
        right: '(drawn from the corrected eq. (19))'
      - where: 'Figure 14'
        printed: '(drawn from eq. (19))'
        right: '(drawn from the corrected eq. (19))'
      - where: 'Figure 15'
        printed: '(drawn from eq. (20))'
        right: '(drawn from the corrected eq. (20))'
      - where: 'Figure 17'
        printed: '(drawn from eq. (20))'
        right: '(drawn from the corrected eq. (20))'
  exponent:
    title: The formulas for no spare have a 2 too many in an exponent
    detail: In our copy the chance that one unit runs has an extra factor. The paper's own example uses the right formula.
    origin: copy
    kind: error
    changes_result: true
    where: Eqs. (12) and (13)
    size: At the level 2 threshold the formula in our copy gives a reliability of 0.105, where the paper rightly has 0.428.
    survives: Nothing else changes, since eq. (20) and the example use the right form.
    corrections:
      - where: 'Eq. (12), $P_2$'
        printed: '$(1 - e^{-(\alpha t)^\beta}) e^{-2(\alpha t)^\beta}$'
        right: '$(1 - e^{-(\alpha t)^\beta}) e^{-(\alpha t)^\beta}$'
      - where: 'Eq. (12), $P_3$'
        printed: '$(1 - e^{-(\alpha t)^\beta}) e^{-2(\alpha t)^\beta}$'
        right: '$(1 - e^{-(\alpha t)^\beta}) e^{-(\alpha t)^\beta}$'
      - where: 'Eq. (13), $R_2$'
        printed: '$(2 - e^{-(\alpha t)^\beta}) e^{-2(\alpha t)^\beta}$'
        right: '$(2 - e^{-(\alpha t)^\beta}) e^{-(\alpha t)^\beta}$'
  latin-a:
    title: A Latin a stands for α
    detail: Our copy has "at" for "αt" in eq. (20) and the text around it. The two letters are easily misread, and we read α.
    origin: copy
    kind: error
    where: Eq. (20) and Section 4
    survives: Nothing changes.
    corrections:
      - where: 'Eq. (20), throughout'
        printed: '$at$'
        right: '$\alpha t$'
      - where: 'Section 4, the text, throughout'
        printed: '$at$'
        right: '$\alpha t$'
  rounded-up:
    title: One threshold is rounded up
    detail: It is the first whole time past the threshold, not the nearest, so "t < 1104" picks out exactly the right whole times.
    origin: paper
    kind: convention
    where: Section 4, level 2 with β = 3.5
    printed: $t < 1104$
    right: $t < 1103.27$, which is the same for whole $t$
    size: The threshold moves by less than one part in a thousand.
    survives: Nothing depends on it.

findings:
  - id: overstated
    statement: >-
      For the pumps with a shared spare, at times 50, 100 and 150, the paper's model gives 13.6, 13.0
      and 11.3 times the chance of losing both (`shared_spare(...).cdf`, aged over new).
    pinned: ["13.61486", "13.04514", "11.29232"]
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: overstated-late
    statement: >-
      Later the ratio falls: it is 8.3 at time 200, 2.7 at 300 and 1.2 at 400.
    pinned: ["8.253286", "2.684446", "1.198448"]
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: overstated-level-3
    statement: >-
      At times 50, 100 and 150 it overstates the chance of having fewer than two running by less, 1.7 to
      1.9 times (`shared_spare(...).cdf` at level 3).
    pinned: ["1.893298", "1.844967", "1.693920"]
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: understated
    statement: >-
      With shape 0.5 it errs on the unsafe side, and gives about four fifths of the chance of losing
      both (`shared_spare(...).cdf` at times 50, 100 and 150).
    pinned: ["0.7952538", "0.8171597", "0.8330344"]
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: effectiveness-new
    statement: >-
      The paper's conclusion survives with new spares. At time 100, `effectiveness` at levels 3 and
      2 is above 0.9 for the pumps, and above one half for shape 0.5.
    pinned: ["0.9559376", "0.9955881", "0.7751892", "0.6413707"]
    second_route: >-
      The ratio of the gains, with each system's chance of failure by adaptive quadrature.
  - id: threshold-new
    statement: >-
      With new spares, β = 3.5 and α = 0.001, `effectiveness` falls to one half at time 1035 at
      level 3, sooner than the paper finds, and at 1724 at level 2, much later.
    pinned: ["1034.728", "1724.120"]
    second_route: >-
      A root of the same ratio.
  - id: threshold-new-early
    statement: >-
      With new spares, β = 0.5 and α = 0.001, it falls to one half at time 2103 at level 2.
    pinned: "2102.980"
    second_route: >-
      A root of the same ratio.
  - id: threshold-new-never
    statement: >-
      At level 3 with β = 0.5 it stays above one half. Its least value, on a grid of αt from 1 to
      64, is 0.577.
    pinned: "0.5767382"
    second_route: >-
      The same ratio on the same grid.
  - id: threshold-new-reliabilities
    statement: >-
      At those three thresholds the shared spare's reliability is 0.525, 0.410 and 0.563, so it is
      no longer the same for every shape (pinned for all three systems).
    pinned: ["0.1049958", "0.5249790", "0.9449622", "0.002388702", "0.4097742", "0.8171598", "0.4140579", "0.5628181", "0.7115783"]
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: pair-new-shared
    statement: >-
      With a new shared spare, one pump still runs at time 150 with chance 0.9982 and at time 300
      with chance 0.6503 (`shared_spare(...).reliability`, pinned at levels 2, 3 and 4).
    pinned: ["0.9981593", "0.9016796", "0.4815675", "0.6502861", "0.02434536", "0.0002568475"]
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: pair-new-dedicated
    statement: >-
      With new dedicated spares, both pumps still run at time 150 with chance 0.9933 and at time 300
      with chance 0.5891 (`dedicated_spares(...).reliability`, pinned at levels 2, 3 and 4).
    pinned: ["0.9999888", "0.9933045", "0.9016796", "0.9459667", "0.5891322", "0.02434536"]
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: pair-new-early
    statement: >-
      For shape 0.5 at time 150, the level 2 `reliability` is 0.8143 with a new shared spare and
      0.914 with new dedicated ones (pinned at all three levels).
    pinned: ["0.8142693", "0.4175830", "0.1769212", "0.9139750", "0.4994246", "0.4175830"]
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: pair-aged
    statement: >-
      The pumps' level 2 `reliability` at time 150 is 0.9063 with no spare, 0.9792 with an aged
      shared spare and 0.9972 with aged dedicated ones (pinned at all three levels).
    pinned: ["0.9063338", "0.4815675", "0.4815675", "0.9792144", "0.8334531", "0.4815675", "0.9972426", "0.8977346", "0.8334531"]
    second_route: >-
      The same quadrature with the aged spare's survival, which uses no Markov chain.
  - id: pair-cdf
    statement: >-
      A tiny chance of failure keeps its digits. The pumps' level 2 `cdf` at time 20 is 9.997e-08
      with no spare, 1.542e-12 with a new shared spare and 7.206e-18 with new dedicated ones (pinned
      at all three levels).
    pinned: ["9.996838e-08", "0.0006322556", "0.0006322556", "1.541663e-12", "1.053353e-07", "0.0006322556", "7.205523e-18", "5.368621e-09", "1.053353e-07"]
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: pair-cdf-late
    statement: >-
      By time 400 the pumps with a new shared spare have both been lost with chance 0.8344
      (`shared_spare(...).cdf`).
    pinned: "0.8343717"
    second_route: >-
      Adaptive quadrature over the moment of the switch-over.
  - id: store-new
    statement: >-
      The reliability at time 250 with new spares (`ColdStandby.sf`) is 0.9122 for 1 pump with 1
      spare, 0.1928 for 2 with 1, 0.07669 for 5 with 3, 0.1157 for the same with shape 0.5, and
      0.952 for 5 pumps with 6.
    pinned: ["0.9121822", "0.1927903", "0.07668543", "0.1157489", "0.9519849"]
    second_route: >-
      The power series in H for a sum of Weibull lives, multiplied out over the positions.
  - id: store-aged
    statement: >-
      The reliability at time 150 (`ColdStandby.sf`) is 0.887 for 5 pumps with 3 aged spares, and
      0.694 for 1 pump with none.
    pinned: ["0.8869519", "0.6939506"]
    second_route: >-
      SciPy's Poisson distribution for the first, and the power series for the second.
  - id: store-switch
    statement: >-
      The reliability at time 150 (`ColdStandby.sf`) of 5 pumps with 3 spares, when one switch-over
      in ten fails, is 0.8303 if they start new and 0.7622 if aged.
    pinned: ["0.8302898", "0.7622226"]
    second_route: >-
      The series or Poisson chance of each count of failures, times the chance that so many
      switch-overs work.
  - id: store-cdf
    statement: >-
      The chance of failure by time 20 (`ColdStandby.cdf`) is 2.684e-09 for 1 pump with 1 spare. For
      5 pumps with 3 it is 5.81e-14, or 0.1133 with shape 0.5, 0.0001581 with a switch of 0.9, and
      2.601e-13 with aged spares.
    pinned: ["2.684311e-09", "5.809939e-14", "0.1132608", "0.0001580801", "2.600875e-13"]
    second_route: >-
      The same counts, summed over those that bring the system down.
  - id: mean-life
    statement: >-
      The mean life (`ColdStandby.mean`) of 2 pumps with 1 spare is 209.8 if it starts new and 189.8
      if aged. For 1 pump with 3 spares and a switch of 0.9 it is 618.8.
    pinned: ["209.8017", "189.7957", "618.8461"]
    second_route: >-
      Nested adaptive quadrature of the reliability for the first two, and a geometric series for
      the third.
  - id: renewal
    statement: >-
      If both pumps must run and a failure costs ten planned renewals,
      `ColdStandby.best_replacement` renews at age 115.8, for a cost rate of 0.0102 against 0.04766
      with no renewal.
    pinned: ["115.7886", "0.01020379", "0.04766406"]
    second_route: >-
      The age at which the cost rate equals the marginal cost of waiting, by nested quadrature.
  - id: renewal-pair
    statement: >-
      If one pump is enough, `shared_spare(...).best_replacement` renews at age 187.3, for a cost
      rate of 0.006031 against 0.0303 with no renewal.
    pinned: ["187.2919", "0.006031422", "0.03029875"]
    second_route: >-
      The same condition, at level 2.
  - id: renewal-never
    statement: >-
      For two units of shape 0.5 with no spare, no renewal pays, and the cost rate from
      `ColdStandby.best_replacement` is that of waiting for failure.
    pinned: "0.1000000"
    second_route: >-
      The cost of a failure over the mean of the first of two Weibull lives.
  - id: repair-exact
    statement: >-
      With exponential lives of mean 200 and repairs of mean 20, `ColdStandby.availability` is
      0.9646 for 2 units with 1 spare and one crew, 0.9831 with no queue, and 0.9599 for 5 units
      with 3 spares, two crews and a switch of 0.9.
    pinned: ["0.9646302", "0.9830694", "0.9599142"]
    second_route: >-
      The null vector of a chain that is built on other states, the units running and the spares
      waiting.
  - id: fans
    statement: >-
      Taking the Weibull fit to Nelson's fans as exact, ten generators need six spare fans, not
      five, to run 8,000 hours with chance 0.95 (`ColdStandby.sf` for five and six).
    pinned: ["0.9349208", "0.9758843"]
    second_route: >-
      The power series in H for a sum of Weibull lives, multiplied out over the positions.
  - id: fans-cautious
    statement: >-
      At the worst fit that the fans' likelihood allows at 90%, on a grid of shapes and scales,
      `ColdStandby.sf` is 0.864 with six spares, 0.9364 with seven and 0.9728 with eight.
    pinned: ["0.8640491", "0.9363942", "0.9727734"]
    second_route: >-
      The power series in H for a sum of Weibull lives, multiplied out over the positions.
  - id: bridge
    statement: >-
      A bridge of five pumps lasts to time 150 with chance 0.7938. One new shared spare makes that
      0.9417 if it goes to the first failure, and 0.9807 if it is held. Five dedicated spares make
      it 0.99998.
    pinned: ["0.7938312", "0.9416953", "0.9806970", "0.9999774"]
    second_route: >-
      The bridge's cuts, the 120 orders in which its units can fail, and the law of the ordered
      lives.
  - id: bridge-effectiveness
    statement: >-
      So one spare gives 72% of the gain from five, or 91% if it is held.
    pinned: ["0.7172779", "0.9064722"]
    second_route: >-
      The bridge's cuts, the 120 orders in which its units can fail, and the law of the ordered
      lives.
  - id: bridge-early
    statement: >-
      With shape 0.5 the four chances are 0.3725, 0.5047, 0.6098 and 0.8101.
    pinned: ["0.3725018", "0.5046962", "0.6098429", "0.8101482"]
    second_route: >-
      The bridge's cuts, the 120 orders in which its units can fail, and the law of the ordered
      lives.
  - id: bridge-early-effectiveness
    statement: >-
      There one spare gives 30% of the gain from five, or 54% if it is held.
    pinned: ["0.3020576", "0.5423126"]
    second_route: >-
      The bridge's cuts, the 120 orders in which its units can fail, and the law of the ordered
      lives.
  - id: bridge-aged
    statement: >-
      An aged spare that goes to the first failure, as in the paper's chain, gives the bridge of
      pumps 0.9096.
    pinned: "0.9095722"
    second_route: >-
      The bridge's cuts, the 120 orders in which its units can fail, and the law of the ordered
      lives.

figures:
  - {paper: Figure 1, shows: A two-state chain, book: standby-two-states}
  - {paper: Figure 2, shows: The hydraulic pumps, book: standby-pumps}
  - {paper: Figure 3, shows: Blocks with a shared spare, book: standby-blocks}
  - {paper: Figure 4, shows: States with a shared spare, book: standby-shared-chain}
  - {paper: Figure 5, shows: Reliability at level 4, book: standby-levels}
  - {paper: Figure 6, shows: Reliability at level 3, book: standby-levels}
  - {paper: Figure 7, shows: Reliability at level 2, book: standby-levels}
  - {paper: Figure 8, shows: Blocks with no spare, book: standby-blocks}
  - {paper: Figure 9, shows: States with no spare, book: standby-none-chain}
  - {paper: Figure 10, shows: Blocks with dedicated spares, book: standby-blocks}
  - {paper: Figure 11, shows: States with dedicated spares, book: standby-dedicated-chain}
  - {paper: Figure 12, shows: "Effectiveness at level 3, β = 0.5", book: standby-effectiveness}
  - {paper: Figure 13, shows: "Effectiveness at level 3, β = 1", book: standby-effectiveness}
  - {paper: Figure 14, shows: "Effectiveness at level 3, β = 3.5", book: standby-effectiveness}
  - {paper: Figure 15, shows: "Effectiveness at level 2, β = 0.5", book: standby-effectiveness}
  - {paper: Figure 16, shows: "Effectiveness at level 2, β = 1", book: standby-effectiveness}
  - {paper: Figure 17, shows: "Effectiveness at level 2, β = 3.5", book: standby-effectiveness}

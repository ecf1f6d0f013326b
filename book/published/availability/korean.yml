authors: 서순근
title: 와이블 수명분포와 대수정규 수리시간분포 하에서 가용도의 추정과 실증시험계획
holds: |
  이 논문의 핵심은 그대로 성립합니다. 피벗 $W = \rho/\hat\rho$의 분포는 와이블 척도모수와 무관하며, 식 (5)의
  확률밀도함수와 실증시험의 표본 크기를 정하는 원리도 옳습니다. 표 2의 분위수는 거의 모두 마지막 자리까지
  재현되었고, 2.3절의 가용도 추정값 @{example-availability}도 다시 계산한 값과 일치합니다.

  결정에 영향을 주는 곳은 3.2절의 수치예제 하나입니다. 명시된 두 위험률을 모두 지키려면 표본 크기가
  @{plan-size:printed}개가 아니라 @{plan-size}개여야 합니다.
use: |
  - **형상모수 $m$과 $\sigma$를 알고 있을 때**는 논문의 추정량을 그대로 쓰시면 됩니다. 가용도의 신뢰하한은
    $1/(1 + \hat\rho\,w_{1-\alpha})$로 구하면 신뢰수준이 정확히 맞습니다.
  - **실증시험을 설계할 때**는 $w_{1-\beta}/w_\alpha \le \rho_1/\rho_0$를 만족하는 가장 작은 $n$을 고르고,
    $\hat\rho \le \rho_0/w_\alpha$이면 합격으로 판정합니다.
  - **$m$과 $\sigma$를 모르거나 관측중단 자료가 있을 때**는 일반화 피벗을 이용한 근사 신뢰하한을 권합니다.
    `shape`와 `sigma`를 `none`으로 주면 이 방법으로 계산합니다.

  다음 명령은 3.2절의 조건으로 시험계획을 다시 구합니다.

  ```sh
  relbook run availability -p shape 2 --out my-availability
  ```
causes:
  short-plan:
    title: 수치예제의 표본 크기가 명시된 위험률에 비해 작습니다
    detail: >-
      식 (9)를 만족하는 가장 작은 표본 크기는 @{plan-size}이고, 이때 임계값은 @{plan-critical}입니다. 논문의
      계획대로 시험하면 생산자 위험률은 지켜지지만 소비자 위험률은 @{plan-nine[0]:.1%}로, 명시된 값의 약 두
      배가 됩니다. 소비자 위험률을 그 수준으로 두고 계산한 계획일 가능성도 있습니다.
  wrong-tail:
    title: 가용도의 신뢰하한이 반대쪽 분위수를 써서 필요 이상으로 보수적입니다
    detail: >-
      근거로 든 항등식은 옳지만 $\hat A$에 관한 것이므로, $A$의 하한을 얻으려면
      $\hat\rho$를 $w_\alpha$로 나누는 대신 $w_{1-\alpha}$를 곱해야 하며, 그러면 예제의 하한은
      @{example-bound:printed}에서 @{example-bound}까지 올라갑니다. 논문의 하한도 실제 포함확률이
      @{printed-coverage:.1%}이므로 명시된 신뢰수준은 지킵니다. 고친 식에 필요한 분위수는 표 2에 없으므로 추가할
      행을 함께 실었습니다.
  plan-formulas:
    title: 시험계획의 두 식은 저희 사본에 적힌 대로는 쓸 수 없습니다
    detail: >-
      식 (9)의 부등식 가운데에 $c_\rho$가 끼어 있고, 식 (10)의 둘째 식은 $c_A$가 아니라 $c_\rho$의 값을 줍니다.
      그 앞의 유도 과정은 옳으며, 논문의 수치에는 영향이 없습니다.
  symbols:
    title: 기호 세 곳과 낱말 두 곳에 오타가 있습니다
    detail: 모두 앞뒤 문맥으로 뜻을 알 수 있으며, 결과에는 영향이 없습니다.
  quantile-name:
    title: 분위수의 이름을 위쪽 꼬리 기준으로 붙였습니다
    detail: >-
      논문은 $W$가 $w_\alpha$ 이상일 확률이 $1-\alpha$라는 뜻에서 이를 $1-\alpha$ 분위수라고 부르고, 이 책은
      같은 값을 $\alpha$ 분위수라고 부릅니다. 부르는 방식만 다를 뿐 식 (6)과 표 2의 쓰임은 일관됩니다.
  misprint:
    title: 표 2의 여섯 칸은 반올림으로 설명되지 않는 차이가 있습니다
    detail: 차이에 일정한 규칙은 보이지 않습니다. 두 예제 모두 이 칸들을 쓰지 않습니다.
  spilled-digit:
    title: 표 2의 다섯 쌍에서 숫자가 윗칸으로 밀려 들어갔습니다
    detail: >-
      아랫칸의 앞부분이 윗칸의 끝에 붙어 있을 뿐, 틀린 숫자는 없습니다. 사본을 만드는 과정에서 생긴 것이 거의
      확실합니다.
  last-digit:
    title: 표 2의 열여섯 칸은 마지막 자리가 하나씩 다릅니다
    detail: 반올림이나 수치적분의 허용오차 때문일 수 있으나 원인은 확인하지 못했습니다. 그대로 쓰셔도 무방합니다.
  known-shapes:
    title: 형상모수와 σ는 알고 있다고 가정합니다
    detail: >-
      논문이 서론에서 밝히고 결론에서 후속 과제로 남긴 가정이며, 오류가 아닙니다. 예제와 같은 크기의 자료에서 두
      값을 추정한 뒤 아는 값처럼 쓰면, 모의실험에서 신뢰하한의 포함확률이 약 @{plug-in-coverage:.0%}로 명목
      수준에 못 미칩니다.
terms:
  "after eq. (6)": 식 (6) 다음
  "after eq. (1)": 식 (1) 다음
  "before eq. (5)": 식 (5) 앞
  "the lower bound": 신뢰하한
  "the first formula": 첫째 식
  "the last sentence": 마지막 문장
  "on Weibull lives": 와이블 수명을 다룬 문단
  "the curve for": "다음 계획의 검사특성곡선:"
  "90% lower bound on availability": 가용도의 90% 신뢰하한
  "Number of cycles": 표본 크기
  "Critical ratio": 임계값
  "Quantile of W": W의 분위수

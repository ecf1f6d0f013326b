authors: 이현우, 김재주, 박성현
title: 와이블과정을 응용한 신뢰성 성장 모형에서의 MTBF 추정
holds: |
  다음 고장까지의 평균 대기시간을 나타내는 식, 그 급수 전개, Tsokos의 상한과 하한은 모두 맞습니다.
  수치적분과 우도함수의 직접 최대화로 확인했습니다.

  모의실험의 세 가지 결론도 재현됩니다. 논문에 반복 횟수와 자료 생성 방법이 나와 있지 않아, 저희는 마지막
  고장시각 $t_n$을 기대 고장 횟수가 $n$이 되는 시각($h=n$)에 고정하고 그 이전의 고장시각만 생성하는
  방식으로 해석했습니다. 또한 제안된 추정량의
  평균제곱오차(MSE)는 유한한 반면 Tsokos 추정량의 MSE는 무한대이므로, 논문의 주장은 이론적으로도
  뒷받침됩니다.

  결과를 바꾸는 오류는 찾지 못했습니다. 그림 3.1~3.3은 저희 사본에 없어 대조하지 못했습니다.
use: |
  - **요구 MTBF의 달성 여부를 보일 때**는 강도함수의 역수 $1/\hat\lambda$와 Crow의 신뢰하한을 쓰시기
    바랍니다. 고장시각이 담긴 파일이 있으면 `relbook analyse FILE --as growth`로 계산할 수 있습니다.
  - **개선이 계속될 때의 평균 대기시간**에는 Tsokos의 추정량보다 이 논문의 추정량이 안전합니다.
    `growth.estimate(times).mtbf("lee")`로 구합니다. 다만 MSE만을 기준으로 삼는다면 대부분의 경우
    $1/\hat\lambda$가 더 낫습니다.
  - **다음 고장이 언제 일어날지**가 궁금하다면 평균보다 예측구간이 유용합니다.
    `growth.estimate(times).next_failure_interval(0.9)`로 구합니다.
causes:
  exponent:
    title: 밀도함수의 유도 과정 한 줄에 지수가 빠져 있습니다
    detail: 마지막 고장에 해당하는 인수에 지수 $\beta-1$이 없습니다. 바로 다음 줄은 맞으므로 결과에는 영향이 없습니다.
  integrand:
    title: 평균 대기시간의 피적분함수에서 인수 하나가 다릅니다
    detail: >-
      $\beta/\theta$가 와야 할 자리에 $\theta/t$가 있습니다. 그대로 계산하면 대기시간이 음수가 되기도 하지만,
      다음 줄과 그 이후의 결과는 모두 맞습니다.
  names:
    title: 두 수식의 명칭이 내용과 다릅니다
    detail: 우도함수를 우도비함수로, 강도함수의 역수를 강도함수로 소개하고 있습니다. 수식 자체는 모두 맞습니다.
  letters:
    title: 몇몇 글자와 기호가 빠지거나 바뀌어 있습니다
    detail: >-
      형상모수의 기호, 추정량 표시, 참고문헌 저자의 머리글자 등이며 결과에는 영향이 없습니다. 1절의 ‘목표로’는
      문맥으로 미루어 짐작한 것입니다.
  design:
    title: 성장이 매우 빠를 때에는 모의실험의 설계에 따라 비교 결과가 달라집니다
    detail: >-
      $t_n$을 $h=n$인 시각에 고정하면 세 결론이 모두 성립합니다. $t_n$도 매번 새로 생성하면, 1,000회 반복 실험에서 제안된
      추정량이 우세하게 나오는 비율은 $n=3$, $\beta=0.1$에서 @{design[3]:.0%}, $n=3$, $\beta=0.2$에서
      @{design[4]:.0%}, $n=5$, $\beta=0.1$에서 @{design[5]:.0%}입니다.
  pole:
    title: Tsokos 추정량의 MSE는 무한대입니다
    detail: >-
      논문이 지적한 대로 Tsokos의 상한은 음수가 될 수 있는데, 부호가 바뀌는 $\hat\alpha=n+1$에서는 발산합니다.
      따라서 모의실험으로 구한 MSE의 비는 반복 횟수에 따라 달라지며, 두 MSE가 비슷하다는 결론은 참값이 아니라
      모의실험 결과에 대한 서술로 읽어야 합니다.
  plain-wins:
    title: 보정하지 않은 추정량의 MSE가 대체로 더 작습니다
    detail: >-
      논문의 비교 대상은 아니었지만, $t_n$을 $h=n$인 시각에 고정할 때 제안된 추정량의 MSE는 $0.2\le\beta\le1$에서
      $1/\hat\lambda$의 @{rival-held[0]:.2f}~@{rival-held[1]:.2f}배이고, $\beta=0.1$에서는
      @{rival-held[2]:.2f}~@{rival-held[3]:.2f}배로 더 작습니다. 더 이른 시각에 고정하면 다른 $\beta$에서도
      제안된 추정량이 나을 수 있습니다. 예를 들어 $n=10$, $\beta=0.3$, $h=8$에서는 @{rival-held[4]:.2f}배입니다.
      $t_n$도 새로 생성하면 살펴본 모든 경우에
      $1/\hat\lambda$의 MSE가 더 작지만, $\beta\le0.3$에서는 제안된 추정량이 참값에 더 가까운 경우가 더 많습니다.
terms:
  "middle line of $f(t_n)$": $f(t_n)$의 둘째 줄
  "third line of $MTBF(t_n)$": $MTBF(t_n)$의 셋째 줄
  above the likelihood: 우도함수 식의 윗줄
  'above the formula for $1/\lambda(t_n)$': $1/\lambda(t_n)$ 식의 윗줄
  third paragraph: 셋째 문단
  last paragraph: 마지막 문단
  Tsokos's estimator, both lines: Tsokos 추정량의 두 식
  Tsokos's estimator, both conditions: Tsokos 추정량의 두 조건
  conclusion: 결론
  Reference: 참고문헌
  Bain's initials: 첫 저자의 머리글자

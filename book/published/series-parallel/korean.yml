authors: 김경미
title: 부품의 고장자료를 이용하여 직병렬 시스템의 신뢰도를 추정하는 방법
holds: |
  논문의 두 목표는 모두 달성되었고, 수식도 맞습니다. 신뢰도가 높은 부품에서는 새 추정량의 평균제곱오차가
  더 작습니다. 예제 1에서는 베타분포가 가장 잘 맞으며, 그 신뢰구간은 세 방법 가운데 가장 좁고 1을 넘지 않습니다.

  5.2절의 베타 신뢰한계 여섯 개는 모수가 @{beta-fitted[0]:.2f}, @{beta-fitted[1]:.2f}인 베타분포에서
  인쇄된 마지막 자리까지 그대로 나옵니다. 시스템 신뢰도가 0.5 근처이면 정규근사가 유용하다는 맺음말도 맞습니다.
  모든 부품의 신뢰도가 0.6일 때 정규근사 95% 구간이 참값을 포함할 확률은 @{coverage-half[1]:.1%}입니다.

  예제 2는 저희 사본에 구조도가 없어 확인하지 못했습니다.
use: |
  부품의 신뢰도가 높다면 점추정에는 논문의 추정량을 쓰셔도 좋습니다. 다만 높은 신뢰도를 **입증**하는 데에는
  세 신뢰구간 모두 권하지 않습니다. 시험에서 한 번도 고장 나지 않은 부품은 분산이 0으로 추정되기 때문입니다.
  95% 구간이 실제로 참값을 포함할 확률은 다음과 같습니다.

  | 방법 | 예제 1 | 부품 신뢰도 0.9, 0.9, 0.99 |
  |---|---|---|
  | 대수정규 | @{coverage-95[0]:.1%} | @{coverage-better[0]:.1%} |
  | 정규근사 | @{coverage-95[1]:.1%} | @{coverage-better[1]:.1%} |
  | 베타, 식 (18) | @{coverage-95[2]:.1%} | @{coverage-better[2]:.1%} |
  | 베타, 5.1절의 계산 | @{coverage-centred[0]:.1%} | @{coverage-centred[1]:.1%} |

  입증이 목적이라면 고장이 없어도 쓸 수 있는 이 책의 기본 신뢰하한을 권합니다. 예제 1의 자료에서 90% 하한은
  @{default-bound:.3f}이고, 이 방법의 포함확률은 @{default-coverage[0]:.1%}입니다. 고장이 있는 경우의 신뢰수준은
  증명한 것이 아니라 계산으로 확인한 것입니다. 다음 명령으로 이 예제를 다시 계산할 수 있습니다.

  ```sh
  relbook run series-parallel --out my-series-parallel
  ```
causes:
  undercovers:
    title: 세 신뢰구간 모두 포함확률이 신뢰수준에 못 미칠 수 있습니다
    detail: >-
      포함확률은 논문이 다루려던 주제가 아니므로 논문의 오류는 아닙니다. 부품의 신뢰도가 높아 시험에서 고장이
      잘 나오지 않을 때 차이가 큽니다. 구간의 폭과 적합도에 관한 비교는 그대로 성립합니다.
  beta-odds:
    title: 5.1절의 베타 신뢰한계는 식 (18)을 조금 바꾼 식에서 나온 값입니다
    detail: >-
      본문은 식 (18)을 쓴다고 하지만 인쇄된 값은 β/α 자리에 점추정치의 오즈를 넣은 것이며, 어느 쪽이든 결론은 같습니다.
      95% 구간의 포함확률은 오히려 인쇄된 방식이 높으므로(예제 1에서 @{coverage-centred[0]:.1%} 대
      @{coverage-95[2]:.1%}, 더 좋은 부품에서 @{coverage-centred[1]:.1%} 대 @{coverage-better[2]:.1%}) 남겨 둘 가치가 있습니다.
      이 방식만 쓰시려면 여섯 값은 그대로 두고 설명하는 문장만 덧붙이시면 됩니다.
  continuity-sign:
    title: 정규근사의 신뢰상한에서 1/(2N)을 더하지 않고 뺐습니다
    detail: >-
      4절의 식은 맞고, 5.1절과 5.2절의 상한만 작게 계산되었습니다. 5.2절의 고친 값에는 식 (16)의 N을 올림하지 않고
      그대로 썼습니다. 고치고 나면 1을 넘는 상한이 늘어나므로 논문의 결론은 더 분명해집니다.
  failure-word:
    title: 한 문장에서 신뢰도를 고장 확률이라고 적었습니다
    detail: 이 기호는 다른 곳에서 모두 작동할 확률을 뜻합니다. 고장 난 시스템의 수가 베타-이항분포를 따른다는 결론은 그대로입니다.
  whole-tests:
    title: 5.2절의 정규근사 신뢰하한은 시험 횟수를 정수로 내려서 계산했습니다
    detail: 시험 횟수를 정수로 보는 것은 자연스러운 선택이며 오류가 아닙니다. 결론에도 영향이 없습니다.
  heading:
    title: 표 1의 고장 수에 생존 수의 기호가 붙어 있습니다
    detail: 표의 제목과 이후의 계산은 모두 이 값을 고장 수로 다루므로 결과는 달라지지 않습니다.
  cross-references:
    title: 세 곳에서 식 번호가 어긋납니다
    detail: 어느 식을 가리키는지는 문맥으로 분명하며, 결과에는 영향이 없습니다.
  misprints:
    title: 몇몇 글자와 기호가 틀리거나 빠져 있습니다
    detail: 철자와 인용 표기, 추정량의 모자 기호에 관한 것으로, 결과에는 영향이 없습니다.
  padded:
    title: 표 2의 한 값은 끝자리를 0으로 채웠습니다
    detail: 소수 여섯째 자리까지 반올림한 값을 일곱 자리로 적은 것이며 오류가 아닙니다.
terms:
  after the beta intervals: 베타 신뢰구간 다음
  (no sentence): (문장 없음)
  'With $(1 - \hat r_{sp})/\hat r_{sp}$ in place of $\hat\beta/\hat\alpha$, eq. (18) gives an interval that is centred on the point estimate.': '식 (18)의 $\hat\beta/\hat\alpha$ 대신 $(1 - \hat r_{sp})/\hat r_{sp}$를 쓰면 점추정치를 중심으로 한 구간을 얻는다.'
  the reasons for a beta distribution: 베타분포를 가정하는 이유
  last heading: 마지막 열의 제목
  below eq. (3): 식 (3) 아래
  below eq. (17): 식 (17) 아래
  first citation above eq. (2): 식 (2) 위의 첫 번째 인용
  second citation above eq. (2): 식 (2) 위의 두 번째 인용
  last formula: 마지막 식
  example 1: 예제 1
  example 2: 예제 2
  first paragraph: 첫째 문단
  second paragraph: 둘째 문단
  References: 참고문헌
  normal interval: 정규근사 구간
  beta interval: 베타 구간
  level: 신뢰수준
  low: 하한
  high: 상한

authors: 김지혜, 정영배
title: 와이블 분포를 이용한 다기능 다중상태 대기시스템의 신뢰도 분석
holds: |
  상태표와 미분방정식, 수치 예제는 논문이 세운 마르코프 모형에 대해 맞습니다. 예를 들어 요구성능수준이
  $g_2$일 때 효과가 0.5가 되는 시점의 신뢰도는 병렬시스템 @{level-2-none}, 다기능 다중상태 대기시스템
  @{level-2-shared}, 대기시스템 @{level-2-dedicated}이며, 다시 계산해도 같은 값이 나옵니다.

  사용 초기에는 대기부품 하나를 함께 쓰는 것만으로 둘을 둘 때의 이득을 대부분 얻는다는 결론도
  성립합니다. 대기부품이 새것으로 작동을 시작한다고 보고 다시 계산해도, $\alpha = 0.005$,
  $\beta = 3.5$, $t = 100$에서 효과는 $g_3$ 기준 @{effectiveness-new[0]:.3f}, $g_2$ 기준
  @{effectiveness-new[1]:.3f}입니다.
use: |
  고장률이 일정하거나($\beta = 1$), 대기부품이 보관 중에 고장 나지는 않되 주요부품과 똑같이
  노화한다면 논문의 식을 그대로 쓰시면 됩니다. 대기부품이 새것으로 투입된다면 정오표의 식을
  쓰시기를 권합니다. 다음 명령은 주요부품 둘이 모두 작동해야 하고 새 대기부품이 하나인 시스템의
  신뢰도를 계산합니다. `scale`은 $1/\alpha$이고, `-p spare aged`를 덧붙이면 논문의 모형이 됩니다.

  ```sh
  relbook run standby -p shape 3.5 -p scale 200 -p mission_time 150 --out my-standby
  ```

  논문이 향후 과제로 남긴 수리, 브릿지 구조, 교체 주기도 이 책에서 다루었습니다. 위와 같은 부품
  다섯 개로 된 브릿지의 $t = 150$ 신뢰도는 대기부품이 없으면 @{bridge[0]:.4f}입니다. 대기부품 하나를
  첫 고장에 투입하면 @{bridge[1]:.4f}, 시스템을 멈추게 할 고장이 날 때까지 아껴 두면
  @{bridge[2]:.4f}입니다.
causes:
  aged-spare:
    title: 대기 중인 부품도 노화하는 것으로 계산됩니다
    detail: >-
      방금 투입된 대기부품에 시스템과 같은 나이의 고장률이 적용되는데, 이 점이 가정에 적혀 있지 않습니다.
      논문이 예시로 든 $\alpha = 0.005$, $\beta = 3.5$에서 논문 모형의 완전고장 확률은 대기부품이 새것으로
      투입될 때에 비해 $t = 100$에서 @{overstated[1]:.0f}배, $t = 300$에서 @{overstated-late[1]:.1f}배입니다.
      $\beta = 0.5$이면 $t = 100$에서 @{understated[1]:.2f}배로, 오히려 위험을 작게 평가합니다.
      보관 중 노화를 의도하셨다면 3.1.2절에 그 가정만 더하시면 됩니다. 그렇지 않다면 표와 같이 대기부품의
      고장률을 투입 시점에 대해 평균한 값으로 바꾸시면 됩니다. 이때 상태확률은 정확하지만, 대기부품의 고장이
      투입 시점에 의존하므로 2.1절의 마르코프 조건은 성립하지 않습니다. 어느 쪽이든 결론은 그대로입니다.
  exponent:
    title: 병렬시스템 식의 지수에 2가 더 붙어 있습니다
    detail: >-
      저희가 가진 사본의 식 (12)와 (13)에 나타나며, 옮겨 적는 과정에서 생겼을 수 있습니다.
      식 (20)과 수치 예제는 올바른 식으로 계산되어 있어 영향을 받지 않습니다.
  latin-a:
    title: α 자리에 로마자 a가 적혀 있습니다
    detail: 두 글자의 모양이 비슷해 사본을 만들 때 잘못 읽힌 것으로 보입니다. 결과에는 영향이 없습니다.
  rounded-up:
    title: 기준 시점 하나가 올림한 값으로 적혀 있습니다
    detail: >-
      계산값은 @{level-2-threshold-3.5}이고 논문의 값은 @{level-2-threshold-3.5:printed}입니다.
      시간을 정수로 보면 같은 부등식이므로 오류가 아닙니다.
terms:
  "before eq. (7): define": "식 (7) 앞에 정의 추가:"
  "(nothing)": (없음)
  "(not in our copy)": (사본에 없음)
  "arrow from 5 to 7": 상태 5에서 7로 가는 화살표
  "row 5, column 5": 5행 5열
  "row 5, column 7": 5행 7열
  "Sentence after eq. (8)": 식 (8) 다음 문장
  "Sentence after eq. (14)": 식 (14) 다음 문장
  denominator: 분모
  "on Figure 12 (it holds at every time)": 그림 12 설명
  "on Figure 14": 그림 14 설명
  "on Figure 15": 그림 15 설명
  "on Figure 17": 그림 17 설명
  "level 3": 성능수준 $g_3$
  "level 2": 성능수준 $g_2$
  "“in all three cases”": 기준 시점의 신뢰도
  "the times met in practice": 실제 공정의 시간 범위
  "drawn from eq. (10)": 식 (10)의 그래프
  "drawn from eq. (19)": 식 (19)의 그래프
  "drawn from eq. (20)": 식 (20)의 그래프
  "drawn from the corrected eq. (10)": 고친 식 (10)의 그래프
  "drawn from the corrected eq. (19)": 고친 식 (19)의 그래프
  "drawn from the corrected eq. (20)": 고친 식 (20)의 그래프
  "the text": 본문
  throughout: 전체

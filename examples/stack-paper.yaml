# An overlay, to go after a scenario: the visibility-aware RRT* of the paper, tracked by the CBF-QP.
planner:
  type: rrt-star
  # Uniform samples, the closest node and no smoothing, as published.
  guidance: 0
  nearest: closest
  shortcuts: 0
  # Plans keep to the robot's turn rate, and slow down or pivot for a turn tighter than that allows at top speed.
  speed: free
  steering: {type: lqr}
  constraints:
    - {type: collision-cbf, gamma1: 4, gamma2: 4}
    - {type: visibility-cbf}
controller: {type: cbf-qp}

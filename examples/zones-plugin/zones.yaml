# An overlay for hall.yaml: a stairwell on the straight line, and a slow zone round the goal.
x-zones:
  - &stairwell {type: keep-out, x: 6, y: 4.3, radius: 1}
  - &doorway {type: slow-zone, x: 14, y: 4, radius: 2, max_speed: 0.3}
# A list replaces the default one, so the built-in constraints are named again.
planner:
  constraints: [*stairwell, *doorway, collision-cbf, sight]
controller:
  constraints: [*stairwell, *doorway, collision-cbf]

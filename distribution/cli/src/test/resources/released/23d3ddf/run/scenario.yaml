# Resolved by Sightline, which replaces this file. Running it repeats the run.
version: 1
name: "round"
seed: 1
control_period: 0.05
world:
  bounds:
    - 0.0
    - 0.0
    - 5.0
    - 4.0
  known:
    - type: "circle"
      x: 1.5
      "y": 3.4
      radius: 0.3
  hidden:
    - type: "circle"
      x: 3.0
      "y": 0.9
      radius: 0.15
      until: 3.0
  movers:
    - type: "path"
      radius: 0.2
      points:
        -   - 0.0
            - 3.4
            - 3.0
        -   - 3.0
            - 4.6
            - 0.4
robot:
  radius: 0.25
  max_speed: 1.0
  max_reverse_speed: 0.0
  max_accel: 1.0
  max_yaw_rate: 1.5
  min_turn_radius: 0.0
  dynamics:
    type: "dynamic-unicycle"
sensor:
  type: "simulated"
  beam_spacing_deg: 0.5
  stray_returns: 0.0
  edge_points: 0.0
  fov_deg: 70.0
  range: 2.5
  min_range: 0.0
  mount:
    x: 0.0
    "y": 0.0
    heading_deg: 0.0
noise:
  range: 0.0
  dropped_beams: 0.0
  position: 0.0
  heading_deg: 0.0
  actuation: 0.0
  delay: 0.0
  lag: 0.0
  speed: 0.0
  drift:
    position: 0.0
    heading_deg: 0.0
mission:
  start:
    x: 1.0
    "y": 2.0
    heading_deg: 0.0
  goal:
    x: 3.6
    "y": 2.0
    tolerance: 0.3
    heading_deg: 30.0
    heading_tolerance_deg: 5.0
  waypoints:
    - x: 1.8
      "y": 2.0
      tolerance: 0.3
      heading_tolerance_deg: 5.0
      wait: 0.0
    - x: 2.6
      "y": 2.0
      tolerance: 0.3
      heading_tolerance_deg: 5.0
      wait: 0.5
  skip_unreachable: false
  start_clear_radius: 1.0
  time_limit: 30.0
  patience: 20.0
planner:
  type: "rrt-star"
  iterations: 100
  persistence: 20
  clearance: 0.1
  objective: "time"
  speed: "auto"
  nearest: "soonest"
  guidance: 0.85
  shortcuts: 50
  max_edge: 2.5
  dynamics:
    type: "unicycle"
  steering:
    type: "lqr"
    lateral_error: 0.25
    heading_error: 0.25
  constraints:
    - type: "collision-cbf"
      gamma1: 20.0
      gamma2: 100.0
      approach_rate: 5.0
    - type: "sight"
replanning: "on-detection"
drift_correction: "scan-matching"
controller:
  type: "gatekeeper"
  nominal:
    type: "cbf-qp"
    constraints: []
    steering_weight: 100.0
  constraints:
    - type: "collision-cbf"
      gamma1: 20.0
      gamma2: 100.0
      approach_rate: 5.0
  horizon: 0.4
  mover_deviation: 0.45
backend:
  type: "sim"
  plan_latency: 0.1
  errors: "wander"

# Table I of Kim & Panagou (arXiv:2406.07728), and the same planners on an agile robot under ambush:
#   sightline bench examples/study.yaml --out out/study
# Each run merges one entry of each axis, from top to bottom. docs/results.md has the figures.
version: 1
name: The paper's Table I, and ambushes
# As in the paper, a robot keeps to its plan until it is held, so that the plan is what is tested.
replanning: when-held
campaign:
  seeds: 1..100
  vary:
    world:
      env1: paper-env1.yaml
      env2: paper-env2.yaml
    sensor.fov_deg: [45, 70]
    stack:
      a-star: stack-a-star.yaml
      lqr-rrt: stack-lqr-rrt.yaml
      lqr-cbf-rrt: stack-lqr-cbf-rrt.yaml
      visibility-rrt: stack-paper.yaml
      default:
    experiment:
      # As the authors run it: plans turn freely, the robot turns at 0.5 rad/s, and the QP swerves as readily as it brakes.
      loose-cbf-qp:
        planner: &loose {dynamics: {max_yaw_rate: 5}}
        controller: &swerving {type: cbf-qp, steering_weight: 1}
      # The authors hide nothing from Gatekeeper: a backup stop means that the path outran the sensor.
      loose-gatekeeper:
        planner: *loose
        controller: {type: gatekeeper, nominal: *swerving}
        world: {hidden: []}
      # The same two for the default planner, which plans only what the robot can drive.
      drivable-cbf-qp:
        controller: *swerving
      drivable-gatekeeper:
        controller: gatekeeper
        world: {hidden: []}
      ambush-cbf-qp:
        - &ambush
          robot: {max_yaw_rate: 1.5}
          world: {hidden: []}
          draw: {ambushes: {count: 3}}
        - controller: cbf-qp
      # All but the planner is the default stack. Without replanning, an ambush would force a stop on any plan.
      ambush-gatekeeper:
        - *ambush
        - controller: gatekeeper
          replanning: on-detection
  skip:
    - {stack: default, experiment: [loose-cbf-qp, loose-gatekeeper]}
    - {stack: [a-star, lqr-rrt, lqr-cbf-rrt, visibility-rrt], experiment: [drivable-cbf-qp, drivable-gatekeeper]}
    # Like Table I, which has Gatekeeper at 70 degrees only.
    - {sensor.fov_deg: 45, experiment: [loose-gatekeeper, drivable-gatekeeper, ambush-gatekeeper]}
    # To fit in ten minutes on two cores, the larger world is ambushed with the narrower view only.
    - {world: env2, sensor.fov_deg: 70, experiment: [ambush-cbf-qp, ambush-gatekeeper]}

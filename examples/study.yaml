# Table I of Kim & Panagou (arXiv:2406.07728), with one robot and one set of controllers for every planner:
#   sightline bench examples/study.yaml --out out/study
# Each run merges one entry of each axis, from top to bottom. docs/results.md has the figures.
version: 1
name: The paper's Table I
# As in the paper, a robot keeps to its plan until it is held, so that the plan is what is tested.
replanning: when-held
# As the authors' QP does, it swerves as readily as it brakes.
x-cbf-qp: &cbf-qp {type: cbf-qp, steering_weight: 1}
campaign:
  seeds: 1..100
  vary:
    # The paper hides obstacles "near the known obstacles". Here each seed draws as many as are known.
    world:
      env1: [paper-env1.yaml, {world: {hidden: []}, draw: {near_known: {count: 5}}}]
      env2: [paper-env2.yaml, {world: {hidden: []}, draw: {near_known: {count: 10}}}]
    sensor.fov_deg: [45, 70]
    stack:
      a-star: stack-a-star.yaml
      lqr-rrt: stack-lqr-rrt.yaml
      lqr-cbf-rrt: stack-lqr-cbf-rrt.yaml
      visibility-rrt: stack-paper.yaml
      default:
    experiment:
      cbf-qp:
        controller: *cbf-qp
      # The authors hide nothing from Gatekeeper: a backup stop means that the path outran the sensor.
      gatekeeper: &gatekeeper
        controller: {type: gatekeeper, nominal: *cbf-qp}
        draw: {near_known: {count: 0}}
      # Two checks of how much the barrier's advantage owes to the setting.
      constant-speed: [*gatekeeper, {planner: {speed: constant}}]
      nearest-soonest: [*gatekeeper, {planner: {nearest: soonest}}]
  skip:
    - {experiment: [constant-speed, nearest-soonest], stack: [a-star, lqr-rrt, default]}
    - {experiment: [constant-speed, nearest-soonest], sensor.fov_deg: 45}

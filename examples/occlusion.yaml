# An overlay: be at rest before anyone who steps out of a shadow can reach the robot.
x-occlusion: &occlusion {type: occlusion, walker_speed: 1.5}
planner:
  constraints: [{type: collision-cbf}, {type: sight}, *occlusion]
controller:
  constraints: [{type: collision-cbf}, *occlusion]

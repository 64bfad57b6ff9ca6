# An overlay for `sightline soak`, after real-base.yaml. Over hours the odometry alone would drift off any map.
noise:
  localisation: {position: 0.15, heading_deg: 3, period: 1}

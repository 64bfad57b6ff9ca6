<!-- Four driven wheels, which must slide sideways to turn. 16 kg. -->
<mujoco>
  <include file="room.xml"/>
  <worldbody>
    <body name="base" pos="1.5 3.5 0.08" childclass="robot">
      <freejoint/>
      <geom type="box" size="0.19 0.12 0.04" mass="12"/>
      <site name="laser" pos="0.1 0 0.2"/>
      <site name="imu"/>
      <body pos="0.09 0.14 0"><joint name="front_left"/><geom class="wheel"/></body>
      <body pos="0.09 -0.14 0"><joint name="front_right"/><geom class="wheel"/></body>
      <body pos="-0.09 0.14 0"><joint name="rear_left"/><geom class="wheel"/></body>
      <body pos="-0.09 -0.14 0"><joint name="rear_right"/><geom class="wheel"/></body>
    </body>
  </worldbody>
  <actuator>
    <velocity joint="front_left"/>
    <velocity joint="front_right"/>
    <velocity joint="rear_left"/>
    <velocity joint="rear_right"/>
  </actuator>
  <include file="gyro.xml"/>
</mujoco>

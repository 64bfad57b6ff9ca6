<!-- A differential base, 0.4 m tall, with a depth camera. Its casters are 5 mm short, so it rocks and the camera nods. -->
<mujoco>
  <include file="room.xml"/>
  <!-- An extent of 1 makes the clipping planes metres. -->
  <statistic extent="1"/>
  <visual>
    <global offwidth="424" offheight="240"/>
    <quality shadowsize="0" offsamples="0"/>
    <map znear="0.1" zfar="20"/>
  </visual>
  <worldbody>
    <body name="base" pos="1.5 3.5 0.08" childclass="robot">
      <freejoint/>
      <geom type="cylinder" size="0.22 0.04" mass="10"/>
      <geom type="cylinder" pos="0 0 0.18" size="0.22 0.14" mass="2"/>
      <site name="laser" pos="0.1 0 0.2"/>
      <!-- 0.35 m above the floor, and 10 degrees down. -->
      <camera pos="0.15 0 0.27" xyaxes="0 -1 0 0.173648 0 0.984808" fovy="58"/>
      <geom class="caster" pos="0.18 0 -0.055"/>
      <geom class="caster" pos="-0.18 0 -0.055"/>
      <body pos="0 0.17 0"><joint name="left"/><geom class="wheel"/></body>
      <body pos="0 -0.17 0"><joint name="right"/><geom class="wheel"/></body>
    </body>
  </worldbody>
  <actuator>
    <velocity joint="left"/>
    <velocity joint="right"/>
  </actuator>
</mujoco>

<?xml version="1.0" encoding="UTF-8"?>

<!-- generated on 2026-12-21 05:48:55 by Eclipse SUMO sumo Version 1.15.0
<configuration xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/sumoConfiguration.xsd">

    <input>
        <net-file value="grid.net.xml"/>
        <route-files value="r.rou.xml"/>
    </input>

    <output>
        <fcd-output value="fcd.xml"/>
    </output>

    <time>
        <end value="26"/>
    </time>

    <report>
        <xml-validation value="never"/>
        <no-step-log value="true"/>
    </report>

    <fcd_device>
        <device.fcd.period value="4"/>
        <person-device.fcd.period value="4"/>
    </fcd_device>

</configuration>
-->

<fcd-export xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/fcd_file.xsd">
    <timestep time="0.00">
        <vehicle id="car0" x="10.30" y="-1.60" angle="90.00" type="DEFAULT_VEHTYPE" speed="0.00" pos="5.10" lane="A0B0_1" slope="0.00"/>
    </timestep>
    <timestep time="4.00">
        <vehicle id="car0" x="30.74" y="-1.60" angle="90.00" type="DEFAULT_VEHTYPE" speed="8.21" pos="25.54" lane="A0B0_1" slope="0.00"/>
        <vehicle id="car1" x="189.70" y="201.60" angle="270.00" type="DEFAULT_VEHTYPE" speed="0.00" pos="5.10" lane="C2B2_1" slope="0.00"/>
        <person id="walker" x="10.68" y="95.20" angle="90.00" speed="1.29" pos="3.48" edge="A1B1" slope="0.00"/>
    </timestep>
    <timestep time="8.00">
        <vehicle id="car0" x="78.24" y="-1.60" angle="90.00" type="DEFAULT_VEHTYPE" speed="13.67" pos="73.04" lane="A0B0_1" slope="0.00"/>
        <vehicle id="car1" x="167.49" y="201.60" angle="270.00" type="DEFAULT_VEHTYPE" speed="8.59" pos="27.31" lane="C2B2_1" slope="0.00"/>
        <person id="walker" x="15.41" y="95.20" angle="90.00" speed="1.11" pos="8.21" edge="A1B1" slope="0.00"/>
    </timestep>
    <timestep time="12.00">
        <vehicle id="car0" x="136.51" y="-1.60" angle="90.00" type="DEFAULT_VEHTYPE" speed="14.70" pos="29.31" lane="B0C0_1" slope="0.00"/>
        <vehicle id="car1" x="118.59" y="201.60" angle="270.00" type="DEFAULT_VEHTYPE" speed="13.12" pos="76.21" lane="C2B2_1" slope="0.00"/>
        <person id="walker" x="20.22" y="95.20" angle="90.00" speed="1.30" pos="13.02" edge="A1B1" slope="0.00"/>
    </timestep>
    <timestep time="16.00">
        <vehicle id="car0" x="192.48" y="-1.60" angle="90.00" type="DEFAULT_VEHTYPE" speed="13.77" pos="85.28" lane="B0C0_1" slope="0.00"/>
        <vehicle id="car1" x="98.40" y="190.86" angle="184.98" type="DEFAULT_VEHTYPE" speed="8.03" pos="1.94" lane="B2B1_1" slope="0.00"/>
        <person id="walker" x="24.87" y="95.20" angle="90.00" speed="1.16" pos="17.67" edge="A1B1" slope="0.00"/>
    </timestep>
    <timestep time="20.00">
        <vehicle id="car1" x="98.40" y="140.12" angle="180.00" type="DEFAULT_VEHTYPE" speed="13.62" pos="52.68" lane="B2B1_1" slope="0.00"/>
        <person id="walker" x="29.68" y="95.20" angle="90.00" speed="1.22" pos="22.48" edge="A1B1" slope="0.00"/>
    </timestep>
    <timestep time="24.00">
        <person id="walker" x="34.49" y="95.20" angle="90.00" speed="1.22" pos="27.29" edge="A1B1" slope="0.00"/>
    </timestep>
</fcd-export>

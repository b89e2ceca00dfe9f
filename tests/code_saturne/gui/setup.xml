<?xml version="1.0" encoding="utf-8"?>
<Code_Saturne_GUI case="case" solver_version="6.0" study="study" version="2.0">
  <solution_domain><meshes_list><mesh name="channel.msh"/></meshes_list></solution_domain>
  <analysis_control>
    <time_parameters>
      <iterations>300</iterations><time_passing>0</time_passing><time_step_ref>0.0005</time_step_ref>
    </time_parameters>
  </analysis_control>
  <thermophysical_models>
    <turbulence model="k-epsilon-PL"><reference_velocity>10</reference_velocity></turbulence>
    <thermal_scalar model="temperature_celsius">
      <variable label="temperature" name="temperature" type="thermal"/>
    </thermal_scalar>
    <atmospheric_flows model="off"/><compressible_model model="off"/><gas_combustion model="off" option="off"/>
    <joule_effect model="off"/><solid_fuels model="off"/>
  </thermophysical_models>
  <boundary_conditions>
    <boundary label="inlet" name="1" nature="inlet">x &lt; 1e-9</boundary>
    <boundary label="outlet" name="2" nature="outlet">x &gt; 0.4999</boundary>
    <boundary label="wall" name="3" nature="wall">y &lt; 1e-9</boundary>
    <boundary label="planes" name="4" nature="symmetry">y &gt; 0.01199 or z &lt; 1e-9 or z &gt; 0.01199</boundary>
    <inlet field_id="none" label="inlet">
      <velocity_pressure choice="norm" direction="normal"><norm>10</norm></velocity_pressure>
      <turbulence choice="hydraulic_diameter"><hydraulic_diameter>0.048</hydraulic_diameter></turbulence>
      <scalar choice="dirichlet" name="temperature" type="thermal"><dirichlet>80</dirichlet></scalar>
      <particles choice="inlet">
        <class>
          <number>20</number><frequency>1</frequency><statistical_groups>0</statistical_groups>
          <velocity choice="fluid"/><statistical_weight choice="prescribed">1</statistical_weight>
          <diameter>2e-5</diameter><diameter_standard_deviation>0</diameter_standard_deviation>
          <density>1000</density><temperature choice="prescribed">20</temperature>
          <specific_heat>4180</specific_heat><emissivity>0.9</emissivity>
        </class>
      </particles>
    </inlet>
    <outlet field_id="none" label="outlet"><particles choice="outlet"/></outlet>
    <wall field_id="none" label="wall"><velocity_pressure choice="off"/><particles choice="deposit2"/></wall>
    <symmetry field_id="none" label="planes"><particles choice="part_symmetry"/></symmetry>
  </boundary_conditions>
  <lagrangian model="one_way">
    <particles_models model="thermal"><thermal status="on"/></particles_models>
  </lagrangian>
</Code_Saturne_GUI>

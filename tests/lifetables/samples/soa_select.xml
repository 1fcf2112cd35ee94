<?xml version="1.0" encoding="utf-8"?>
<XTbML>
  <ContentClassification>
    <ContentType tc="4">Insured Lives Mortality</ContentType>
    <TableName>Sample – Male, ANB</TableName>
  </ContentClassification>
  <Table>
    <MetaData>
      <ScalingFactor>0</ScalingFactor>
      <AxisDef id="Age"><AxisName>Age</AxisName><MinScaleValue>59</MinScaleValue><MaxScaleValue>60</MaxScaleValue></AxisDef>
      <AxisDef id="Duration"><AxisName>Duration</AxisName><MinScaleValue>1</MinScaleValue><MaxScaleValue>2</MaxScaleValue></AxisDef>
    </MetaData>
    <Values>
      <Axis t="59"><Axis><Y t="1">0.01000</Y><Y t="2">0.05000</Y></Axis></Axis>
      <Axis t="60"><Axis><Y t="1">0.02000</Y><Y t="2">0.15000</Y></Axis></Axis>
    </Values>
  </Table>
  <Table>
    <MetaData>
      <ScalingFactor>0</ScalingFactor>
      <AxisDef id="Age"><AxisName>Age</AxisName><MinScaleValue>60</MinScaleValue><MaxScaleValue>63</MaxScaleValue></AxisDef>
    </MetaData>
    <Values>
      <Axis>
        <Y t="60">0.10000</Y>
        <Y t="61">0.20000</Y>
        <Y t="62">0.25000</Y>
        <Y t="63">0.50000</Y>
      </Axis>
    </Values>
  </Table>
</XTbML>

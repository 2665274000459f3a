<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
{{- define "fill"}}<a:solidFill><a:srgbClr val="{{.}}"/></a:solidFill>{{end}}
{{- define "numbers"}}<c:numRef><c:f>{{html .Cells}}</c:f><c:numCache><c:formatCode>General</c:formatCode><c:ptCount val="{{len .Values}}"/>
  {{- range $i, $value := .Values}}<c:pt idx="{{$i}}"><c:v>{{$value}}</c:v></c:pt>{{end}}</c:numCache></c:numRef>
{{- end}}
<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main">
  <c:roundedCorners val="0"/>
  <c:chart>
    <c:autoTitleDeleted val="1"/>
    <c:plotArea>
      <c:layout/>
      <c:scatterChart>
        <c:scatterStyle val="lineMarker"/>
        <c:varyColors val="0"/>
        {{- range $i, $series := .Series}}
        <c:ser>
          <c:idx val="{{$i}}"/><c:order val="{{$i}}"/>
          <c:tx><c:strRef><c:f>{{html .NameCell}}</c:f><c:strCache><c:ptCount val="1"/><c:pt idx="0"><c:v>{{html .Name}}</c:v></c:pt></c:strCache></c:strRef></c:tx>
          <c:spPr>{{template "fill" .Colour}}<a:ln w="12700">{{if $i}}<a:noFill/>{{else}}{{template "fill" .Colour}}{{end}}</a:ln></c:spPr>
          <c:marker><c:symbol val="{{.Symbol}}"/><c:size val="{{.Size}}"/><c:spPr>{{template "fill" .Colour}}<a:ln><a:noFill/></a:ln></c:spPr></c:marker>
          <c:xVal>{{template "numbers" .X}}</c:xVal>
          <c:yVal>{{template "numbers" .Y}}</c:yVal>
          <c:smooth val="0"/>
        </c:ser>
        {{- end}}
        <c:axId val="100"/><c:axId val="101"/>
      </c:scatterChart>
      {{- range $upright, $axis := .Axes}}
      <c:valAx>
        <c:axId val="{{if $upright}}101{{else}}100{{end}}"/>
        <c:scaling><c:orientation val="minMax"/><c:max val="{{.High}}"/><c:min val="{{.Low}}"/></c:scaling>
        <c:delete val="0"/>
        <c:axPos val="{{if $upright}}l{{else}}b{{end}}"/>
        <c:majorGridlines><c:spPr><a:ln w="6350">{{template "fill" $.Rule}}</a:ln></c:spPr></c:majorGridlines>
        <c:title>
          <c:tx><c:rich><a:bodyPr rot="{{if $upright}}-5400000{{else}}0{{end}}" vert="horz"/><a:p><a:r><a:rPr sz="1000" b="1">{{template "fill" $.Ink}}</a:rPr><a:t>{{html .Title}}</a:t></a:r></a:p></c:rich></c:tx>
          <c:overlay val="0"/>
        </c:title>
        <c:numFmt formatCode="#,##0" sourceLinked="0"/>
        <c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/>
        <c:spPr><a:ln w="6350">{{template "fill" $.Ink}}</a:ln></c:spPr>
        <c:crossAx val="{{if $upright}}100{{else}}101{{end}}"/>
        <c:crosses val="min"/><c:crossBetween val="midCat"/><c:majorUnit val="{{.Step}}"/>
      </c:valAx>
      {{- end}}
    </c:plotArea>
    <c:legend><c:legendPos val="r"/><c:overlay val="0"/></c:legend>
    <c:plotVisOnly val="1"/>
  </c:chart>
  <c:spPr>{{template "fill" "FFFFFF"}}<a:ln><a:noFill/></a:ln></c:spPr>
  <c:txPr><a:bodyPr/><a:p><a:pPr><a:defRPr sz="900">{{template "fill" .Ink}}<a:latin typeface="Calibri"/></a:defRPr></a:pPr><a:endParaRPr/></a:p></c:txPr>
</c:chartSpace>

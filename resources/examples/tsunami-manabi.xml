<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented alert, for drills. -->
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>ejemplo-tsunami-manabi</identifier>
  <sender>ejemplos@atalaya.example</sender>
  <sent>2026-12-01T03:10:00-05:00</sent>
  <status>Exercise</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <note>Ejemplo inventado.</note>
  <info>
    <language>es-EC</language>
    <category>Geo</category>
    <event>Tsunami</event>
    <responseType>Evacuate</responseType>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <eventCode>
      <valueName>OET:v1.2</valueName>
      <value>OET-203</value>
    </eventCode>
    <headline>¡Tsunami! Evacúe la costa de Manabí ahora</headline>
    <description>Un sismo frente a Manabí generó un tsunami. La primera ola puede llegar en 20 minutos.</description>
    <instruction>Vaya a pie a un lugar alto. No regrese hasta el aviso oficial.</instruction>
    <area>
      <areaDesc>Costa de Manta a Bahía de Caráquez</areaDesc>
      <polygon>-0.5,-80.55 -0.85,-80.65 -0.92,-80.95 -1.1,-80.95 -1.05,-80.6 -0.65,-80.35 -0.5,-80.4 -0.5,-80.55</polygon>
    </area>
  </info>
</alert>

<?xml version="1.0" encoding="ISO-8859-2"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes><node id="Łódź"/><node id="A&amp;B"><coordinates><x>1</x><y>2</y></coordinates></node></nodes>
  <links><link id="L"><source>A&amp;B</source><target>Łódź</target></link></links>
 </networkStructure>
 <demands>
  <demand id="D"><source>Łódź</source><target>A&#38;B</target><demandValue> 12.0 </demandValue></demand>
 </demands>
</network>

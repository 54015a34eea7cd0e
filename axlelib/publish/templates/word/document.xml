<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<!-- A4, with text 450 pt wide as in the PDF. -->
<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><w:body><w:sectPr>
<w:footerReference w:type="default" r:id="rId90"/>
<w:pgSz w:w="11906" w:h="16838"/>
<w:pgMar w:top="1304" w:right="1453" w:bottom="1418" w:left="1453" w:header="709" w:footer="709" w:gutter="0"/>
</w:sectPr></w:body></w:document>

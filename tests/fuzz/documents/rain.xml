<w:document><w:p><w:pPr><w:pStyle w:val="code"/><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>If (a &lt; b) {</w:t><w:br/>
<w:tab/><w:t><![CDATA[f(a);]]></w:t></w:r><w:del><w:t>b</w:t></w:del></w:p>
<office:text><text:p>}<text:s text:c="4"/>g();<text:line-break/></text:p></office:text></w:document>

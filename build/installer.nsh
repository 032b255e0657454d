; Most CAP files end in .xml. Atalaya is offered under "Open with" for those, and does not become their program.
; The class is the `name` of the file association in electron-builder.yml.

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\.xml\OpenWithProgids" "Atalaya.CAP" ""
  ; electron-builder leaves the program's path unquoted, and "Program Files" has a space.
  WriteRegStr SHELL_CONTEXT "Software\Classes\Atalaya.CAP\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
!macroend

!macro customUnInstall
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.xml\OpenWithProgids" "Atalaya.CAP"
!macroend

; Installs Kindred for one user, so that it needs no administrator. package.sh defines VERSION, STAGE and INSTALLER.
Unicode true
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
!include LogicLib.nsh
!include MUI2.nsh

!define CLASSES "Software\Classes"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\Kindred"

Name Kindred
OutFile "${INSTALLER}"
InstallDir "$LOCALAPPDATA\Programs\Kindred"
InstallDirRegKey HKCU "${LISTING}" InstallLocation
BrandingText "Kindred ${VERSION}"

!define MUI_ICON kindred.ico
!define MUI_UNICON kindred.ico
!define MUI_FINISHPAGE_RUN "$INSTDIR\kindred.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A running program can be neither replaced nor removed, nor opened for writing.
!macro WaitUntilClosed
    ${DoWhile} ${FileExists} "$INSTDIR\Qt6Core.dll"
        ClearErrors
        FileOpen $0 "$INSTDIR\Qt6Core.dll" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close Kindred, then choose Retry." /SD IDCANCEL IDRETRY +2
        Abort "Kindred is still running."
    ${Loop}
!macroend

!macro AnnounceFileTypes
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)" ; SHCNE_ASSOCCHANGED
!macroend

Section
    !insertmacro WaitUntilClosed
    SetOutPath "$INSTDIR"
    File /r "${STAGE}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\Kindred.lnk" "$INSTDIR\kindred.exe"

    WriteRegStr HKCU "${CLASSES}\.kindred" "" Kindred.Case
    WriteRegStr HKCU "${CLASSES}\Kindred.Case" "" "Kindred case"
    WriteRegStr HKCU "${CLASSES}\Kindred.Case\DefaultIcon" "" "$INSTDIR\kindred.exe,0"
    WriteRegStr HKCU "${CLASSES}\Kindred.Case\shell\open\command" "" '"$INSTDIR\kindred.exe" "%1"'
    !insertmacro AnnounceFileTypes

    WriteRegStr HKCU "${LISTING}" DisplayName Kindred
    WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${LISTING}" DisplayIcon "$INSTDIR\kindred.exe"
    WriteRegStr HKCU "${LISTING}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${LISTING}" NoModify 1
    WriteRegDWORD HKCU "${LISTING}" NoRepair 1
SectionEnd

; Cases, drafts and settings are the teacher's, and stay.
Section Uninstall
    !insertmacro WaitUntilClosed
    !include "${STAGE}/../remove.nsh"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Kindred.lnk"
    DeleteRegKey HKCU "${CLASSES}\.kindred"
    DeleteRegKey HKCU "${CLASSES}\Kindred.Case"
    DeleteRegKey HKCU "${LISTING}"
    !insertmacro AnnounceFileTypes
SectionEnd

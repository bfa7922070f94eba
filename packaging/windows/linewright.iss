; An installer for what build.py makes on Windows. Compile it with Inno Setup 6: iscc packaging\windows\linewright.iss
[Setup]
AppName=Linewright
AppVerName=Linewright
DefaultDirName={autopf}\Linewright
PrivilegesRequired=lowest
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
OutputDir=..\..\dist
OutputBaseFilename=linewright-setup

[Files]
Source: "..\..\dist\linewright\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Linewright"; Filename: "{app}\linewright-window.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.line"; ValueType: string; ValueData: "Linewright.Line"; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\Linewright.Line"; ValueType: string; ValueData: "Linewright line"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Linewright.Line\DefaultIcon"; ValueType: string; ValueData: "{app}\linewright-window.exe,0"
Root: HKA; Subkey: "Software\Classes\Linewright.Line\shell\open\command"; ValueType: string; ValueData: """{app}\linewright-window.exe"" ""%1"""

appId: org.halftone.workstation
directories:
  output: dist
  buildResources: resources
files:
  - out/{main,preload,renderer}/**
icon: resources/icon.png
# Nothing in the app is a native module: codecs and kernels are WebAssembly.
npmRebuild: false
# Halftone never checks for updates.
publish: null

electronFuses:
  runAsNode: false
  # Halftone sets no cookies, and on macOS this asks for the Keychain after every unsigned build.
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks the signature, without which Apple silicon starts nothing.
  resetAdHocDarwinSignature: true

fileAssociations:
  - { ext: dcm, name: DICOM image, mimeType: application/dicom, role: Viewer }
  - { ext: nii, name: NIfTI volume, mimeType: application/x-nifti, role: Viewer }
  - { ext: nrrd, name: NRRD volume, mimeType: application/x-nrrd, role: Viewer }
  - { ext: nhdr, name: NRRD header, mimeType: application/x-nrrd-header, role: Viewer }
  - { ext: mha, name: MetaImage volume, mimeType: application/x-metaimage, role: Viewer }
  - { ext: mhd, name: MetaImage header, mimeType: application/x-metaimage-header, role: Viewer }

win:
  target: nsis
nsis:
  oneClick: false
  # File associations need an installation for the whole machine.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.medical
linux:
  # A package can set up Electron's sandbox helper, which an AppImage cannot.
  target: deb
  category: Science
  maintainer: The Halftone contributors
# A Debian package must name a home page. Put the project's own here before publishing one.
extraMetadata:
  homepage: https://halftone.example

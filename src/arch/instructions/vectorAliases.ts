/**
 * Families of extended mnemonics: name, real instruction, its operands as in ../rows.ts, and the letters that each level
 * has. A `#` is one of those letters in the name, and that letter's element size among the operands. A name that starts
 * with `%` is two: with V for whole vectors, where `%` among the operands is 0, and with W for one element, where it is 8.
 */
const FAMILIES = `
VLLEZ#    VLLEZ   $1,$2,#          z13:BHFG
VLLEZLF   VLLEZ   $1,$2,6          z14
VLREP#    VLREP   $1,$2,#          z13:BHFG
VLLEBRZ#  VLLEBRZ $1,$2,#          z15:HFG
VLLEBRZE  VLLEBRZ $1,$2,6          z15
LDRV      VLLEBRZ $1,$2,3          z15
LERV      VLLEBRZ $1,$2,6          z15
VLBRREP#  VLBRREP $1,$2,#          z15:HFG
VLBR#     VLBR    $1,$2,#          z15:HFGQ
VLER#     VLER    $1,$2,#          z15:HFG
VSTBR#    VSTBR   $1,$2,#          z15:HFGQ
VSTER#    VSTER   $1,$2,#          z15:HFG
STDRV     VSTEBRG $1,$2,0          z15
STERV     VSTEBRF $1,$2,0          z15
VLGV#     VLGV    $1,$2,$3,#       z13:BHFG
VLVG#     VLVG    $1,$2,$3,#       z13:BHFG
VZERO     VGBM    $1,0             z13
VONE      VGBM    $1,65535         z13
VGM#      VGM     $1,$2,$3,#       z13:BHFG
VGEM#     VGEM    $1,$2,#          z17:BHFGQ
VREPI#    VREPI   $1,$2,#          z13:BHFG
VREP#     VREP    $1,$2,$3,#       z13:BHFG
VMRH#     VMRH    $1,$2,$3,#       z13:BHFG
VMRL#     VMRL    $1,$2,$3,#       z13:BHFG
VPK#      VPK     $1,$2,$3,#       z13:HFG
VPKS#     VPKS    $1,$2,$3,#,0     z13:HFG
VPKS#S    VPKS    $1,$2,$3,#,1     z13:HFG
VPKLS#    VPKLS   $1,$2,$3,#,0     z13:HFG
VPKLS#S   VPKLS   $1,$2,$3,#,1     z13:HFG
VUPH#     VUPH    $1,$2,#          z13:BHF,z17:G
VUPL#     VUPL    $1,$2,#          z13:BF,z17:G
VUPLHW    VUPL    $1,$2,1          z13
VUPLH#    VUPLH   $1,$2,#          z13:BHF,z17:G
VUPLL#    VUPLL   $1,$2,#          z13:BHF,z17:G
VSEG#     VSEG    $1,$2,#          z13:BHF
VBLEND#   VBLEND  $1,$2,$3,$4,#    z17:BHFGQ
VA#       VA      $1,$2,$3,#       z13:BHFGQ
VACC#     VACC    $1,$2,$3,#       z13:BHFGQ
VAC#      VAC     $1,$2,$3,$4,#    z13:Q
VACCC#    VACCC   $1,$2,$3,$4,#    z13:Q
VS#       VS      $1,$2,$3,#       z13:BHFGQ
VSCBI#    VSCBI   $1,$2,$3,#       z13:BHFGQ
VSBI#     VSBI    $1,$2,$3,$4,#    z13:Q
VSBCBI#   VSBCBI  $1,$2,$3,$4,#    z13:Q
VAVG#     VAVG    $1,$2,$3,#       z13:BHFG,z17:Q
VAVGL#    VAVGL   $1,$2,$3,#       z13:BHFG,z17:Q
VMX#      VMX     $1,$2,$3,#       z13:BHFG,z17:Q
VMXL#     VMXL    $1,$2,$3,#       z13:BHFG,z17:Q
VMN#      VMN     $1,$2,$3,#       z13:BHFG,z17:Q
VMNL#     VMNL    $1,$2,$3,#       z13:BHFG,z17:Q
VLC#      VLC     $1,$2,#          z13:BHFG,z17:Q
VLP#      VLP     $1,$2,#          z13:BHFG,z17:Q
VML#      VML     $1,$2,$3,#       z13:BF,z17:GQ
VMLHW     VML     $1,$2,$3,1       z13
VMH#      VMH     $1,$2,$3,#       z13:BHF,z17:GQ
VMLH#     VMLH    $1,$2,$3,#       z13:BHF,z17:GQ
VME#      VME     $1,$2,$3,#       z13:BHF,z17:G
VMO#      VMO     $1,$2,$3,#       z13:BHF,z17:G
VMLE#     VMLE    $1,$2,$3,#       z13:BHF,z17:G
VMLO#     VMLO    $1,$2,$3,#       z13:BHF,z17:G
VMAL#     VMAL    $1,$2,$3,$4,#    z13:BF,z17:GQ
VMALHW    VMAL    $1,$2,$3,$4,1    z13
VMAH#     VMAH    $1,$2,$3,$4,#    z13:BHF,z17:GQ
VMALH#    VMALH   $1,$2,$3,$4,#    z13:BHF,z17:GQ
VMAE#     VMAE    $1,$2,$3,$4,#    z13:BHF,z17:G
VMAO#     VMAO    $1,$2,$3,$4,#    z13:BHF,z17:G
VMALE#    VMALE   $1,$2,$3,$4,#    z13:BHF,z17:G
VMALO#    VMALO   $1,$2,$3,$4,#    z13:BHF,z17:G
VMSL#     VMSL    $1,$2,$3,$4,#,$5 z14:G
VD#       VD      $1,$2,$3,#,$4    z17:FGQ
VDL#      VDL     $1,$2,$3,#,$4    z17:FGQ
VR#       VR      $1,$2,$3,#,$4    z17:FGQ
VRL#      VRL     $1,$2,$3,#,$4    z17:FGQ
VGFM#     VGFM    $1,$2,$3,#       z13:BHFG
VGFMA#    VGFMA   $1,$2,$3,$4,#    z13:BHFG
VSUM#     VSUM    $1,$2,$3,#       z13:BH
VSUMG#    VSUMG   $1,$2,$3,#       z13:HF
VSUMQ#    VSUMQ   $1,$2,$3,#       z13:FG
VNOT      VNO     $1,$2,$2         z13
VCLZ#     VCLZ    $1,$2,#          z13:BHFG,z17:Q
VCTZ#     VCTZ    $1,$2,#          z13:BHFG,z17:Q
VPOPCT#   VPOPCT  $1,$2,#          z14:BHFG
VESL#     VESL    $1,$2,$3,#       z13:BHFG
VESRL#    VESRL   $1,$2,$3,#       z13:BHFG
VESRA#    VESRA   $1,$2,$3,#       z13:BHFG
VERLL#    VERLL   $1,$2,$3,#       z13:BHFG
VESLV#    VESLV   $1,$2,$3,#       z13:BHFG
VESRLV#   VESRLV  $1,$2,$3,#       z13:BHFG
VESRAV#   VESRAV  $1,$2,$3,#       z13:BHFG
VERLLV#   VERLLV  $1,$2,$3,#       z13:BHFG
VERIM#    VERIM   $1,$2,$3,$4,#    z13:BHFG
VEC#      VEC     $1,$2,#          z13:BHFG,z17:Q
VECL#     VECL    $1,$2,#          z13:BHFG,z17:Q
VCEQ#     VCEQ    $1,$2,$3,#,0     z13:BHFG,z17:Q
VCEQ#S    VCEQ    $1,$2,$3,#,1     z13:BHFG,z17:Q
VCH#      VCH     $1,$2,$3,#,0     z13:BHFG,z17:Q
VCH#S     VCH     $1,$2,$3,#,1     z13:BHFG,z17:Q
VCHL#     VCHL    $1,$2,$3,#,0     z13:BHFG,z17:Q
VCHL#S    VCHL    $1,$2,$3,#,1     z13:BHFG,z17:Q
VFAE#     VFAE    $1,$2,$3,#,$4    z13:BHF
VFAE#S    VFAE    $1,$2,$3,#,1|$4  z13:BHF
VFAEZ#    VFAE    $1,$2,$3,#,2|$4  z13:BHF
VFAEZ#S   VFAE    $1,$2,$3,#,3|$4  z13:BHF
VFEE#     VFEE    $1,$2,$3,#,$4    z13:BHF
VFEE#S    VFEE    $1,$2,$3,#,1     z13:BHF
VFEEZ#    VFEE    $1,$2,$3,#,2     z13:BHF
VFEEZ#S   VFEE    $1,$2,$3,#,3     z13:BHF
VFENE#    VFENE   $1,$2,$3,#,$4    z13:BHF
VFENE#S   VFENE   $1,$2,$3,#,1     z13:BHF
VFENEZ#   VFENE   $1,$2,$3,#,2     z13:BHF
VFENEZ#S  VFENE   $1,$2,$3,#,3     z13:BHF
VISTR#    VISTR   $1,$2,#,$3       z13:BHF
VISTR#S   VISTR   $1,$2,#,1        z13:BHF
VSTRC#    VSTRC   $1,$2,$3,$4,#,$5   z13:BHF
VSTRC#S   VSTRC   $1,$2,$3,$4,#,1|$5 z13:BHF
VSTRCZ#   VSTRC   $1,$2,$3,$4,#,2|$5 z13:BHF
VSTRCZ#S  VSTRC   $1,$2,$3,$4,#,3|$5 z13:BHF
VSTRS#    VSTRS   $1,$2,$3,$4,#,$5   z15:BHF
VSTRSZ#   VSTRS   $1,$2,$3,$4,#,2    z15:BHF
%FA#B     VFA     $1,$2,$3,#,%     z13:D,z14:SX
%FS#B     VFS     $1,$2,$3,#,%     z13:D,z14:SX
%FM#B     VFM     $1,$2,$3,#,%     z13:D,z14:SX
%FD#B     VFD     $1,$2,$3,#,%     z13:D,z14:SX
%FMA#B    VFMA    $1,$2,$3,$4,%,#  z13:D,z14:SX
%FMS#B    VFMS    $1,$2,$3,$4,%,#  z13:D,z14:SX
%FNMA#B   VFNMA   $1,$2,$3,$4,%,#  z14:SDX
%FNMS#B   VFNMS   $1,$2,$3,$4,%,#  z14:SDX
%FSQ#B    VFSQ    $1,$2,#,%        z13:D,z14:SX
%FMAX#B   VFMAX   $1,$2,$3,#,%,$4  z14:SDX
%FMIN#B   VFMIN   $1,$2,$3,#,%,$4  z14:SDX
%FPSO#B   VFPSO   $1,$2,#,%,$3     z13:D,z14:SX
%FLC#B    VFPSO   $1,$2,#,%,0      z13:D,z14:SX
%FLN#B    VFPSO   $1,$2,#,%,1      z13:D,z14:SX
%FLP#B    VFPSO   $1,$2,#,%,2      z13:D,z14:SX
%FI#B     VFI     $1,$2,#,%|$3,$4  z13:D,z14:SX
%FCE#B    VFCE    $1,$2,$3,#,%,0   z13:D,z14:SX
%FCE#BS   VFCE    $1,$2,$3,#,%,1   z13:D,z14:SX
%FCH#B    VFCH    $1,$2,$3,#,%,0   z13:D,z14:SX
%FCH#BS   VFCH    $1,$2,$3,#,%,1   z13:D,z14:SX
%FCHE#B   VFCHE   $1,$2,$3,#,%,0   z13:D,z14:SX
%FCHE#BS  VFCHE   $1,$2,$3,#,%,1   z13:D,z14:SX
VFKE#B    VFCE    $1,$2,$3,#,4,0   z14:SD
VFKE#BS   VFCE    $1,$2,$3,#,4,1   z14:SD
VFKH#B    VFCH    $1,$2,$3,#,4,0   z14:SD
VFKH#BS   VFCH    $1,$2,$3,#,4,1   z14:SD
VFKHE#B   VFCHE   $1,$2,$3,#,4,0   z14:SD
VFKHE#BS  VFCHE   $1,$2,$3,#,4,1   z14:SD
WFKE#B    VFCE    $1,$2,$3,#,12,0  z14:SDX
WFKE#BS   VFCE    $1,$2,$3,#,12,1  z14:SDX
WFKH#B    VFCH    $1,$2,$3,#,12,0  z14:SDX
WFKH#BS   VFCH    $1,$2,$3,#,12,1  z14:SDX
WFKHE#B   VFCHE   $1,$2,$3,#,12,0  z14:SDX
WFKHE#BS  VFCHE   $1,$2,$3,#,12,1  z14:SDX
WFC#B     WFC     $1,$2,#,0        z13:D,z14:SX
WFK#B     WFK     $1,$2,#,0        z13:D,z14:SX
%FTCI#B   VFTCI   $1,$2,$3,#,%     z13:D,z14:SX
%LDEB     VLDE    $1,$2,2,%        z13
VFLL      VLDE    $1,$2,$3,$4      z14
%FLLS     VLDE    $1,$2,2,%        z14
WFLLD     VLDE    $1,$2,3,8        z14
%LEDB     VLED    $1,$2,3,%|$3,$4  z13
VFLR      VLED    $1,$2,$3,$4,$5   z14
%FLR#     VLED    $1,$2,#,%|$3,$4  z14:DX
%CDGB     VCDG    $1,$2,3,%|$3,$4  z13
%CEFB     VCDG    $1,$2,2,%|$3,$4  z15
VCFPS     VCDG    $1,$2,$3,$4,$5   z15
%CDLGB    VCDLG   $1,$2,3,%|$3,$4  z13
%CELFB    VCDLG   $1,$2,2,%|$3,$4  z15
VCFPL     VCDLG   $1,$2,$3,$4,$5   z15
%CGDB     VCGD    $1,$2,3,%|$3,$4  z13
%CFEB     VCGD    $1,$2,2,%|$3,$4  z15
VCSFP     VCGD    $1,$2,$3,$4,$5   z15
%CLGDB    VCLGD   $1,$2,3,%|$3,$4  z13
%CLFEB    VCLGD   $1,$2,2,%|$3,$4  z15
VCLFP     VCLGD   $1,$2,$3,$4,$5   z15
VSCH#P    VSCHP   $1,$2,$3,#,$4    z16:SDX
`;

const SIZES: Record<string, string> = { B: '0', H: '1', F: '2', G: '3', Q: '4', S: '2', D: '3', X: '4' };

function expandFamilies(): string {
  let rows = '';
  for (const [, name, real, operands, column] of FAMILIES.matchAll(/^(\S+) +(\S+) +(\S+) +(\S+)$/gm)) {
    for (const entry of column.split(',')) {
      const row = `${name} ${entry.slice(0, 3)} ${real} ${operands}\n`;
      for (const letter of entry.slice(4) || '#') {
        const sized = letter === '#' ? row : row.replace('#', letter).replace('#', SIZES[letter]);
        if (name[0] !== '%') rows += sized;
        else {
          // An extended number fills a vector, so it has only the form for one element.
          if (letter !== 'X') rows += `V${sized.slice(1).replace('%', '0')}`;
          rows += `W${sized.slice(1).replace('%', '8')}`;
        }
      }
    }
  }
  return rows;
}

/** Extended mnemonics of the vector instructions, as the rows that ../rows.ts explains. */
export const VECTOR_ALIASES = expandFamilies();

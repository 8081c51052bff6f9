/** Control and input/output instructions. The columns are explained in ../rows.ts. */
export const CONTROL = `
BAKR     B240 RRE   esa          a,to       call         Save the registers and PSW on the linkage stack, and branch
PR       0101 E     esa          -          branch,loaded Return to the caller on top of the linkage stack, restoring registers 2 to 14
EREG     B249 RRE   esa          =w,=w      -            Load a range of registers from the top of the linkage stack
EREGG    B90E RRE   zop          =g,=g      -            Load a range of 64-bit registers from the top of the linkage stack
ESTA     B24A RRE   esa          =ww,w      special      Get the PSW or other state from the top of the linkage stack
MSTA     B247 RRE   esa          ww         -            Set the modifiable area at the top of the linkage stack
PC       B218 S     370          n          call         Call a routine in another address space
PT       B228 RRE   370          w,to       branch       Transfer to another address space
PTI      B99E RRE   yop          g,to       branch       Transfer to another address space
BSG      B258 RRE   esa          =a,to      call         Branch within a group of subspaces
BSA      B25A RRE   esa          +a,to      call         Branch and change authority
RP       B277 S     esa          c          branch       Resume an interrupted program
TRAP2    01FF E     esa          -          call         Call the trap routine
TRAP4    B2FF S     esa          n          call         Call the trap routine
TAR      B24C RRE   esa          ar,w       special      Test an access-list entry token
IAC      B224 RRE   370          +w         special      Get the address-space control
SAC      B219 S     370          n          -            Set the address-space control
SACF     B279 S     esa          n          -            Set the address-space control
EPAR     B226 RRE   370          =w         -            Get the primary address-space number
EPAIR    B99A RRE   yop          =g         -            Get the primary address-space number
ESAR     B227 RRE   370          =w         -            Get the secondary address-space number
ESAIR    B99B RRE   yop          =g         -            Get the secondary address-space number
SSAR     B225 RRE   370          w          -            Set the secondary address-space number
SSAIR    B99F RRE   yop          g          -            Set the secondary address-space number
IPK      B20B S     dos          -          +r2          Get the PSW key
SPKA     B20A S     dos          n          -            Set the PSW key
IVSK     B223 RRE   370          +w,a       priv         Get the storage key of a virtual address
MVCK     D9   SS-d  370          =c,c,w     longMove      Copy bytes under another storage key
MVCP     DA   SS-d  370          =c,c,w     priv,longMove Copy bytes to the primary address space
MVCS     DB   SS-d  370          =c,c,w     priv,longMove Copy bytes to the secondary address space
MVCSK    E50E SSE   esa          =c,c       r0,r1        Copy bytes with a source key
MVCDK    E50F SSE   esa          =c,c       r0,r1        Copy bytes with a destination key
MVCOS    C80  SSF   z9           =c,c,g     finish,r0      Copy bytes with the keys and spaces that R0 gives
MVPG     B254 RRE   esa          a,a        special,r0   Copy a page of 4,096 bytes
PTFF     0104 E     z9           -          special,r0,r1 Query or steer the clock
LPSW     82   S     dos          g          priv,branch,loaded Load a new PSW
LPSWE    B2B2 S     zop          c16        priv,branch,loaded Load a new 16-byte PSW
LPSWEY   EB71 SIY   z16          c16        priv,branch,loaded Load a new 16-byte PSW
SSM      80   S     dos          b          priv         Set the system mask
STNSM    AC   SI    dos          =b,u       priv         Store the system mask, then AND it
STOSM    AD   SI    dos          =b,u       priv         Store the system mask, then OR it
LCTL     B7   RS    dos          =cr,=cr,ws priv         Load a range of control registers
LCTLG    EB2F RSY   zop          =cr,=cr,gs priv         Load a range of control registers
STCTL    B6   RS    dos          cr,cr,=ws  priv         Store a range of control registers
STCTG    EB25 RSY   zop          cr,cr,=gs  priv         Store a range of control registers
LRA      B1   RX    dos          =w,a       priv,special Find the real address of a virtual one
LRAY     E313 RXY   yop          =w,a       priv,special Find the real address of a virtual one
LRAG     E303 RXY   zop          =g,a       priv,special Find the real address of a virtual one
STRAG    E502 SSE   zop          =g,a       priv         Store the real address of a virtual one
LURA     B24B RRE   esa          =w,a       priv         Load from a real address
LURAG    B905 RRE   zop          =g,a       priv         Load from a real address
STURA    B246 RRE   esa          w,a        priv         Store at a real address
STURG    B925 RRE   zop          g,a        priv         Store at a real address
LPTEA    B9AA RRF-b z9           =g,g,+a,m  priv,special Find the address of a page-table entry
SSK      08   RR    dos..370     w,a        priv         Set a storage key
SSKE     B22B RRF-c 370          w,a,m?     priv         Set a storage key
ISK      09   RR    dos..370     +w,a       priv         Get a storage key
ISKE     B229 RRE   370          +w,a       priv         Get a storage key
RRB      B213 S     dos..370     a          priv,special Reset a page's reference bit
RRBE     B22A RRE   370          &w,a       priv,special Reset a page's reference bit
RRBM     B9AE RRE   z11          =g,a       priv         Reset the reference bits of 64 pages
IRBM     B9AC RRE   z14          =g,a       priv         Get the reference bits of 64 pages
PFMF     B9AF RRE   z10          w,+a       priv         Clear page frames or set their keys
TB       B22C RRE   370          &w,a       priv,special Test and clear a block of storage
TPROT    E501 SSE   370          a,n        priv,special Test whether storage is protected
IPTE     B221 RRF-a 370          a,a,g?,m?  priv         Invalidate a page-table entry
IDTE     B98E RRF-b yop          a,g,g,m?   priv         Invalidate a translation-table entry
CRDTE    B98F RRF-b z12          gg,g,gg,m? priv,swap    Compare and replace a translation-table entry
RDP      B98B RRF-b z16          a,g,a,m?   priv         Reset a page's protection bit
CSP      B250 RRE   zop          +ww,a      priv,swap    Compare and swap, then purge translations
CSPG     B98A RRE   yop          +gg,a      priv,swap    Compare and swap, then purge translations
PTLB     B20D S     dos          -          priv         Purge the translation buffer
PALB     B248 RRE   esa          -          priv         Purge the access-register translation buffer
LASP     E500 SSE   370          g,n        priv,special Load address-space parameters
ESEA     B99D RRE   zop          +w         priv         Get and set the extended authority
PGIN     B22E RRE   z390         a,w        priv,special Copy a page in from expanded storage
PGOUT    B22F RRE   z390         w,a        priv,special Copy a page out to expanded storage
SCK      B204 S     dos          g          priv,special Set the time-of-day clock
SCKPF    0107 E     esa          -          priv,r0      Set the clock's programmable field
SCKC     B206 S     dos          g          priv         Set the clock comparator
STCKC    B207 S     dos          =g         priv         Store the clock comparator
SPT      B208 S     dos          g          priv         Set the processor timer
STPT     B209 S     dos          =g         priv         Store the processor timer
SPX      B210 S     370          w          priv         Set the prefix
STPX     B211 S     370          =w         priv         Store the prefix
STAP     B212 S     370          =h         priv         Store the processor's address
STIDP    B202 S     dos          =g         priv         Store the processor's identity
STSI     B27D S     esa          =c         priv,special,+r0,r1 Store facts about the system
STFL     B2B1 S     esa          n          priv         Store the first word of the facility list in low storage
SIGP     AE   RS    370          +w,w,n     priv,special Signal another processor
PTF      B9A2 RRE   z10          +g         priv,special Query or change the processor topology
SIE      B214 S     xa           c          priv         Run a guest machine
TRACE    99   RS    xa           w,w,w      priv         Write a trace entry
TRACG    EB0F RSY   zop          g,g,w      priv         Write a trace entry
DIAG     83   RS    z390         w,w,n      priv         Call the machine or its hypervisor
DIAGNOSE 83   RS    z390         -          priv         Call the machine or its hypervisor
PCKMO    B928 RRE   z10          -          priv,r0,r1   Wrap a cryptographic key
LBEAR    B200 S     z16          g          priv         Load the breaking-event address
STBEAR   B201 S     z16          =g         priv         Store the breaking-event address
QPACI    B28F S     z16          =c         priv,special Query the activity counters
LPP      B280 S     z10          g          priv         Set the program parameter for sampling
LCCTL    B284 S     z10          g          priv,special Load the counter-set controls
LPCTL    B285 S     z10          g          priv,special Load the peripheral counter-set controls
LSCTL    B287 S     z10          c          priv,special Load the sampling controls
QSI      B286 S     z10          =c         priv         Query the sampling facility
QCTRI    B28E S     z10          =c         priv         Query the counter facility
SCCTR    B2E0 RRE   z10          g,g        priv,special Set a processor counter
SPCTR    B2E1 RRE   z10          g,g        priv,special Set a peripheral counter
ECCTR    B2E4 RRE   z10          =g,g       priv,special Get a processor counter
EPCTR    B2E5 RRE   z10          =g,g       priv,special Get a peripheral counter
ECPGA    B2ED RRE   z10          =g,g       priv,special Get the address of a coprocessor group
STCCTM   EB17 RSY   z390         g,m,=c     priv,special Store a set of processor counters
TPEI     B9A1 RRE   z14          =g,g       priv,special Test for a pending external interruption
SSCH     B233 S     xa           c          priv,special,r1 Start a subchannel
CSCH     B230 S     xa           -          priv,special,r1 Clear a subchannel
HSCH     B231 S     xa           -          priv,special,r1 Halt a subchannel
RSCH     B238 S     xa           -          priv,special,r1 Resume a subchannel
XSCH     B276 S     esa          -          priv,special,r1 Cancel a subchannel's start
MSCH     B232 S     xa           c          priv,special,r1 Change a subchannel
STSCH    B234 S     xa           =c         priv,special,r1 Store a subchannel's state
TSCH     B235 S     xa           =c         priv,special,r1 Test a subchannel
TPI      B236 S     xa           =c         priv,special Test for a pending I/O interruption
SAL      B237 S     xa           -          priv,r1      Set the address limit for I/O
STCRW    B239 S     xa           =w         priv,special Store a channel report
STCPS    B23A S     xa           =c         priv         Store the status of the channel paths
RCHP     B23B S     xa           -          priv,special,r1 Reset a channel path
SCHM     B23C S     xa           -          priv,r1,r2   Set channel monitoring
SIO      9C00 S     dos..370     n          priv,special Start I/O
SIOF     9C01 S     dos..370     n          priv,special Start I/O without waiting for the device
RIO      9C02 S     370..370     n          priv,special Resume I/O
TIO      9D00 S     dos..370     n          priv,special Test a device
CLRIO    9D01 S     dos..370     n          priv,special Clear a device's I/O
HIO      9E00 S     dos..370     n          priv,special Halt I/O
HDV      9E01 S     dos..370     n          priv,special Halt a device
TCH      9F00 S     dos..370     n          priv,special Test a channel
CLRCH    9F01 S     370..370     n          priv,special Clear a channel
STIDC    B203 S     dos..370     n          priv,special Store a channel's identity
CONCS    B200 S     370..370     n          priv,special Connect a channel set
DISCS    B201 S     370..370     n          priv,special Disconnect a channel set
WRD      84   SI    dos..370     b,u        priv         Send a byte on the direct-control lines
RDD      85   SI    dos..370     =b,u       priv         Receive a byte from the direct-control lines
SPSW     81   SI    360-20..360-20 w          priv,branch  Set the PSW of a Model 20
HPR      99   SI    360-20..360-20 n,u?       priv         Halt a Model 20 until it is started again
TIOB     9A   SI    360-20..360-20 to,u       priv,branch  Test a Model 20 device, and branch
CIO      9B   SI    360-20..360-20 n,u        priv         Control a Model 20 device
XIO      D0   SS-a  360-20..360-20 +c,n       priv,special Transfer data on a Model 20
`;

# Turns ILGPU's PTX into C, line by line. Each instruction becomes a macro of ptx.h, so one that is not there fails to compile.
s#//.*##
/^\.(version|target|address_size)/d
s/%(ctaid|ntid|tid|nctaid)\.x/\1/g
s/%(rd|r|f|p)([0-9]+)/\1[\2]/g
s/\b0[fF]([0-9A-Fa-f]{8})\b/as_float(0x\1)/g
s/^\s*\.reg\s+\.(\w+)\s+%(\w+)<([0-9]+)>/reg_\1 \2[\3]/

# The kernel takes its parameters in turn from the launch's buffer.
/^\.visible \.entry/,/^\}/ {
  /^\.visible/,/^\)/ {
    s/^\.visible.*/void kernel(char *at) {/
    s/^\s*\.param \.align ([0-9]+) \.b8 (\w+)\[([0-9]+)\],?/char *\2 = take(\&at, \1, \3);/
    s/^\s*\.param \.[bf]32 (\w+),?/char *\1 = take(\&at, 4, 4);/
    s/^\)//
    b
  }
  s/^\}/}}/
}

# A function takes a pointer to its result, and one to each argument.
/^\.visible \.func/,/^\)/ {
  s/^\.visible \.func \(.* (retval_\w+)(\[[0-9]+\])?\) (\w+)\(/static void \3(char *\1/
  s/^\.visible \.func (\w+)\(/static void \1(char *none/
  s/^\s*\.param .* (\w+)(\[[0-9]+\])?,?\s*$/, char *\1/
  b
}
/^\s*call\.uni/,/\);/ {
  s/call\.uni \((\w+)\), (\w+), \(/\2(\1,/
  s/call\.uni (\w+), \(/\1(0,/
  b
}
s/^\s*\.param \.align [0-9]+ \.b8 (\w+\[[0-9]+\]);/_Alignas(8) char \1;/
s/^\s*\.param \.\w+ (\w+);/_Alignas(8) char \1[8];/

s/^\s*(\w+):/\1: ;/
/\.branchtargets/ {
  s/L_/\&\&L_/g
  s/\.branchtargets (.*);/{ static void *const targets[] = { \1 };/
}
s/^\s*brx\.idx\s+(\S+), .*/goto *targets[\1]; }/
s/^\s*@(!?p\[[0-9]+\]) /if (\1) /
s/\bbra(\.uni)?\s+/goto /
s/\bret;/return;/
s/\[((\w+|rd\[[0-9]+\])(\+-?[0-9]+)?)\]([,;])/@\1@\4/g
s/\b(rd|r|f|p|callParam[0-9]+|callRetVal)@([0-9]+)@/\1[\2]/g
s/@//g
/^\s*[a-z]+(\.\w+)+\s/ {
  s/^\s*(\S+)\s+(.*);/\1(\2);/
  s/\./_/g
}

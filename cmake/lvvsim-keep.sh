# usage: sh lvvsim-keep.sh NM WORK COMMAND...
#
# Links an app that has no fakes. It keeps all that the objects in WORK/kept-*.txt define, unless something is then
# undefined: unused code must not keep the app from loading.
nm=$1
work=$2
shift 2

cat "$work"/kept-*.txt | tr '\n' '\0' | xargs -0 "$nm" --extern-only --defined-only --portability 2>/dev/null |
    sed -n 's/^\([^ ]*\) [A-Za-z] [0-9a-f][0-9a-f ]*$/EXTERN("\1")/p' >"$work/kept.ld"
# The worker has the sanitizer's functions.
of_worker=
case " $* " in *" -DLVS_SANITIZE "*)
    "$@" "$work/kept.ld" -o "$work/kept.so" 2>/dev/null &&
        of_worker=$("$nm" --dynamic --undefined-only --portability "$work/kept.so" |
            sed -nE 's/^(__(asan|sanitizer)_[^ ]*) .*/-Wl,--ignore-unresolved-symbol=\1/p')
    ;;
esac
if [ -s "$work/kept.ld" ] && "$@" "$work/kept.ld" -Wl,-z,defs $of_worker 2>"$work/kept.log"; then
    cat "$work/kept.log" >&2
else
    exec "$@"
fi

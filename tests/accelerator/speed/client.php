<?php
// The workloads for PHP, as in client.py. PHP has no constants, so pi is by binary splitting.
$digits = (int)$argv[1];
$bits = intdiv($digits * 10, 3);

function cpu_seconds()
{
    $usage = getrusage();
    return $usage["ru_utime.tv_sec"] + $usage["ru_stime.tv_sec"] +
        ($usage["ru_utime.tv_usec"] + $usage["ru_stime.tv_usec"]) / 1e6;
}

function measure($name, $work, $repeats = 1)
{
    $start = cpu_seconds();
    for ($i = 0; $i < $repeats; $i++)
        $result = $work();
    $seconds = cpu_seconds() - $start;
    echo $name, " ", $seconds, " ", is_string($result) ? substr($result, -18) : $result % (2 ** 61 - 1), "\n";
    return $result;
}

// P, Q and T of the Chudnovskys' series.
function series($low, $high)
{
    if ($high - $low == 1) {
        $p = gmp_mul(-(6 * $high - 5) * (2 * $high - 1), 6 * $high - 1);
        return [$p, gmp_mul($high ** 3, 10939058860032000), $p * (13591409 + 545140134 * $high)];
    }
    [$p1, $q1, $t1] = series($low, ($low + $high) >> 1);
    [$p2, $q2, $t2] = series(($low + $high) >> 1, $high);
    return [$p1 * $p2, $q1 * $q2, $t1 * $q2 + $p1 * $t2];
}

function pi_bits($digits, $bits)
{
    [, $q, $t] = series(0, intdiv($digits, 14) + 1);
    return $q * 426880 * gmp_sqrt(gmp_init(10005) << 2 * $bits) / ($q * 13591409 + $t);
}

gmp_random_seed(1);
$a = gmp_random_bits($bits) | 1;
$b = gmp_random_bits($bits) | 1;
$c = measure("product", fn() => $a * $b, 5) + $a / 3;
measure("quotient", fn() => $c / $b, 2);
measure("root", fn() => gmp_sqrt($c), 2);
$text = measure("print", fn() => gmp_strval($a));
measure("parse", fn() => gmp_init($text, 10));
measure("gcd", fn() => gmp_gcd($a, $b));
measure("powmod", fn() => gmp_powm($a, 1003, $b));
measure("factorial", fn() => gmp_fact(intdiv($digits, 5)));
measure("constant", fn() => pi_bits($digits, $bits));

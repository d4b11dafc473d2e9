\\ The workloads for PARI/GP, as in client.py, with DIGITS in the environment.
default(parisizemax, 0); default(parisize, 10^9);
n = eval(getenv("DIGITS")); bits = n * 10 \ 3;
measure(name, work, repeats = 1) =
{
  my(start = getwalltime(), result);
  for (i = 1, repeats, result = work());
  my(seconds = max(getwalltime() - start, 1) / 1000.);
  printf("%s %.3f %d\n", name, seconds, if (type(result) == "t_STR", #result, result % (2^61 - 1)));
  result;
}
pi_bits() = localbitprec(bits); floor(Pi << (bits - 8));
setrand(1); a = bitor(random(1 << bits), 1); b = bitor(random(1 << bits), 1);
c = measure("product", () -> a * b, 20) + a \ 3;
measure("quotient", () -> c \ b, 5);
measure("root", () -> sqrtint(c), 5);
text = measure("print", () -> Str(a), 2);
measure("parse", () -> eval(text), 3);
measure("gcd", () -> gcd(a, b));
measure("powmod", () -> lift(Mod(a, b)^1003));
measure("factorial", () -> (n \ 5)!, 3);
measure("constant", pi_bits);
quit;

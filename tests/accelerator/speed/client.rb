# The workloads for Ruby, as in client.py. Ruby has no factorial and no constants, so these are by binary splitting.
DIGITS = Integer(ARGV[0])
BITS = DIGITS * 10 / 3

def measure(name, repeats = 1)
  start = Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID)
  result = nil
  repeats.times { result = yield }
  seconds = Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID) - start
  puts "#{name} #{seconds} #{result.is_a?(String) ? result[-18..] : result % (2**61 - 1)}"
  result
end

def product(low, high)
  return (low..high).reduce(:*) if high - low < 16
  middle = (low + high) / 2
  product(low, middle) * product(middle + 1, high)
end

# P, Q and T of the Chudnovskys' series.
def series(low, high)
  if high - low == 1
    p = -(6 * high - 5) * (2 * high - 1) * (6 * high - 1)
    return [p, high**3 * 10_939_058_860_032_000, p * (13_591_409 + 545_140_134 * high)]
  end
  p1, q1, t1 = series(low, (low + high) / 2)
  p2, q2, t2 = series((low + high) / 2, high)
  [p1 * p2, q1 * q2, t1 * q2 + p1 * t2]
end

def pi_bits
  _, q, t = series(0, DIGITS / 14 + 1)
  q * 426_880 * Integer.sqrt(10_005 << 2 * BITS) / (q * 13_591_409 + t)
end

random = Random.new(1)
a, b = Array.new(2) { random.rand(1 << BITS) | 1 }
c = measure("product", 5) { a * b } + a / 3
measure("quotient", 2) { c / b }
measure("root") { Integer.sqrt(c) }
text = measure("print") { a.to_s }
measure("parse") { text.to_i }
measure("gcd") { a.gcd(b) }
measure("powmod") { a.pow(1003, b) }
measure("factorial") { product(1, DIGITS / 5) }
measure("constant") { pi_bits }

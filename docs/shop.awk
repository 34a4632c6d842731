# Prints an hour of a made-up shop's log. In its last ten minutes, one host loses its payment provider.
function draw(n) { seed = seed * 16807 % 2147483647; return seed % n }
function say(host, level, message) {
  printf "2026-03-04T10:%02d:%02dZ web-%d shop[%d]: %s %s\n", second / 60, second % 60, host, 400 + host, level, message
}
BEGIN {
  seed = 1
  split("ann bob carla dev erin femi", users)
  for (second = 0; second < 3600; second++) {
    say(1 + draw(4), "INFO", "GET /products/" draw(900) " 200 in " 5 + draw(40) " ms")
    if (draw(3) == 0) say(1 + draw(4), "INFO", "user " users[1 + draw(6)] " signed in from 10.0." draw(9) "." draw(250))
    if (draw(4) == 0 && second < 3000) say(1 + draw(4), "INFO", "order " 7000 + second " paid by card")
    if (draw(second < 3000 ? 90 : 4) == 0) say(1 + draw(4), "WARN", "slow query took " 900 + draw(4000) " ms")
    if (draw(4) == 0 && second >= 3000) say(3, "ERROR", "payment " 7000 + second " timed out")
    if (second == 1250) say(2, "ERROR", "disk /dev/sda1 is 97% full")
  }
}

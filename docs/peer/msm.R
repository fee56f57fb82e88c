# Simulates income-protection lives with the msm package, and prints lives a
# second and the mean years claiming. Rates are held level within each year of age.
# Usage: Rscript msm.R LIVES
suppressMessages(library(msm))
lives <- as.integer(commandArgs(trailingOnly = TRUE)[1])
entry_age <- 30
term <- 35
deferred <- 0.25

x <- entry_age + seq_len(term) - 0.5
y <- (x - 70) / 50
s <- x - 0.326
rates <- cbind(
  sickness = exp(-2.722 + 0.1290 * x - 4.240e-3 * x^2 + 3.888e-5 * x^3),
  death = -4.652e-3 - 4.525e-3 * y + exp(-3.986 + 3.185 * y),
  recovery = 3.086 - 0.0927 * (x - 50.326),
  sick_death = 0.537 * (0.238 - 4.819e-3 * s + 9.587e-5 * s^2) + 7.221e-3 * exp(0.02435 * x)
)
# msm takes changing rates as covariates, so each rate is 1 times the exponential of its own.
allowed <- rbind(c(0, 1, 1), c(1, 0, 1), c(0, 0, 0))
set.seed(1)
claiming <- numeric(lives)
seconds <- system.time(for (life in seq_len(lives)) {
  history <- sim.msm(allowed, maxtime = term, covs = log(rates), beta = diag(4), obstimes = seq_len(term) - 1)
  spells <- diff(history$times)[head(history$states, -1) == 2]
  claiming[life] <- sum(pmax(spells - deferred, 0))
})[["elapsed"]]
cat(sprintf("msm %s: %.0f lives/s; %.3f ±%.3f years claiming\n",
            packageVersion("msm"), lives / seconds, mean(claiming), sd(claiming) / sqrt(lives)))

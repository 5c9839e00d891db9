// Written by GpuCea. In node k:
//   y_k        the observed modelled values, of the people seen_k
//   raw_k      the missing cells that inform the fit, of the people latent_k: a Gamma or log-Normal
//              cell as its logarithm, a Beta cell as its logit
//   forward_k  whose missing cell integrates out, and is drawn afterwards
//   b_k        the coefficients, on the centred predictors X_k, which are 0 where missing
//   g_k, m_k   those of a hurdle's logistic part and of a selection model
//   u_b_k      cluster intercepts: their sd tau_b_k times the standard Normals z_b_k
//   value_k    the completed values, a cost's in money
// Nodes that share a regression use the parameters of the first of them.
functions {
  vector at_least(vector x, real limit) {
    vector[rows(x)] raised;
    for (i in 1:rows(x)) raised[i] = fmax(x[i], limit);
    return raised;
  }
  vector at_most(vector x, real limit) {
    return -at_least(-x, -limit);
  }
  // The largest standard deviation of a Beta law whose mean has this logit.
  real beta_bound(real intercept) {
    return sqrt(inv_logit(intercept) * inv_logit(-intercept));
  }
  vector hurdle_means(vector eta, vector amount, real mass) {
    return mass + inv_logit(eta) .* (amount - mass);
  }
  real log_gamma_lpdf(vector x, vector shape, vector rate) {
    return sum(shape .* (log(rate) + x) - rate .* exp(x) - lgamma(shape));
  }
  real logit_beta_lpdf(vector x, vector a, vector b) {
    return sum(lgamma(a + b) - lgamma(a) - lgamma(b) - a .* log1p_exp(-x) - b .* log1p_exp(x));
  }
}

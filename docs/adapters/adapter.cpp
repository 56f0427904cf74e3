// A whole implementation in C++, in doubles:
//   g++ -O2 -o adapter adapter.cpp && byzsel judge --text --tolerance 1e-9 -- ./adapter
#include <algorithm>
#include <iomanip>
#include <iostream>
#include <vector>

// The optimum is the best water-filling over all levels at which its slope can change. Put your own code here.
double solve(const std::vector<double>& v, int t, int ell) {
    int n = v.size();
    std::vector<double> levels(v), H{0};
    for (double value : v) H.push_back(H.back() + 1 / value);
    for (int k = 1; k <= n; k++)
        for (int water = 1; water <= ell; water++) levels.push_back(water / H[k]);
    double best = 0;
    for (double level : levels) {
        double left = ell, earned = 0;
        for (int i = 0; i < n; i++) {
            double p = std::min({1.0, level / v[i], left});
            left -= p;
            if (i >= t) earned += v[i] * p;
        }
        best = std::max(best, earned);
    }
    return best;
}

int main() {
    int n, t, ell;
    while (std::cin >> n >> t >> ell) {
        std::vector<double> values(n);
        for (double& value : values) std::cin >> value;
        std::cout << std::setprecision(17) << solve(values, t, ell) << std::endl;
    }
}

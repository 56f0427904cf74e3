// A whole implementation in C++, in doubles:
//   g++ -O2 -o adapter adapter.cpp && byzsel judge --text --tolerance 1e-9 -- ./adapter
#include <algorithm>
#include <iomanip>
#include <iostream>
#include <vector>

// What water-filling guarantees: raise each box in turn to the level, while the water lasts.
double guarantee(const std::vector<double>& values, int t, int ell, double level) {
    int n = values.size();
    double water = ell, earned = 0;
    for (int i = 0; i < n; i++) {
        double marginal = std::min({1.0, level / values[i], water});
        water -= marginal;
        if (i >= t) earned += values[i] * marginal;  // the adversary empties the first t
    }
    return earned;
}

// The optimum is the best guarantee over all levels at which its slope can change: the values, and
// the levels at which some prefix holds a whole amount of water. Put your own code here.
double solve(const std::vector<double>& values, int t, int ell) {
    std::vector<double> levels(values);
    double H = 0;  // the sum of 1/value over the prefix
    for (double value : values) {
        H += 1 / value;
        for (int water = 1; water <= ell; water++) levels.push_back(water / H);
    }
    double best = 0;
    for (double level : levels) best = std::max(best, guarantee(values, t, ell, level));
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

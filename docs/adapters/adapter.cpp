// A whole implementation in C++, in doubles and in linear time:
//   g++ -O2 -o adapter adapter.cpp && byzsel judge --text --tolerance 1e-9 --scale -- ./adapter
#include <algorithm>
#include <iomanip>
#include <iostream>
#include <vector>

// The paper's sweep, repaired: lower the level for as long as the guarantee rises.
// The first k boxes stand at the level, and hold level * H of the water. The boxes from there up to
// i are full, and box i takes what is left. Each step raises k or i, so rounding cannot stall it.
double best_level(const std::vector<double>& values, int t, int ell) {
    int n = values.size(), k = t + 1, i = t + 1;
    double H = 0;
    for (int j = 0; j < k; j++) H += 1 / values[j];
    double level = std::min(values[t], ell / H);
    // Lowering the level by 1 costs k - t, and moves H of the water into box i.
    while (i < n && values[i] * H > k - t) {
        double next_H = H + 1 / values[k];
        double box_k_joins = std::min(values[k], ell / next_H);
        double box_i_fills = (ell - (i + 1 - k)) / H;
        level = std::min(level, std::max(box_k_joins, box_i_fills));
        if (box_i_fills >= box_k_joins) {
            i++;
        } else {
            H = next_H;
            k++;
            i = std::max(i, k);
        }
    }
    return level;
}

// An optimal strategy: raise each box in turn to the best level, while the water lasts.
// Put your own code here.
double solve(const std::vector<double>& values, int t, int ell) {
    int n = values.size();
    double level = best_level(values, t, ell), water = ell, guarantee = 0;
    for (int i = 0; i < n; i++) {
        double marginal = std::min({1.0, level / values[i], water});
        water -= marginal;
        if (i >= t) guarantee += values[i] * marginal;  // the adversary empties the first t
    }
    return guarantee;
}

int main() {
    int n, t, ell;
    while (std::cin >> n >> t >> ell) {
        std::vector<double> values(n);
        for (double& value : values) std::cin >> value;
        std::cout << std::setprecision(17) << solve(values, t, ell) << std::endl;
    }
}

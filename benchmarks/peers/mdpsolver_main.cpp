// Gives MDPSolver the arrays that solvers.py has put in the current folder, and prints the solve's CPU seconds and the cost from start.
// Arguments: discount, tolerance, start state, update rule, sweeps between improvements, and the CPU seconds after which to give up.
#include <sys/time.h>

#include <ctime>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>

#include "ModifiedPolicyIteration.h"

namespace {

template <typename Item>
std::vector<Item> load(const char* name) {
    const auto bytes = std::filesystem::file_size(name);
    std::vector<Item> items(bytes / sizeof(Item));
    std::ifstream(name, std::ios::binary).read(reinterpret_cast<char*>(items.data()), bytes);
    return items;
}

// Flat arrays are faster than the nested lists of MDPSolver's own general model, and `final` lets the compiler inline every lookup.
class ExplicitMdp final : public ModelType {
public:
    explicit ExplicitMdp(double discount) : discount_(discount) {}

    double getDiscount() override { return discount_; }
    int getNumberOfStates() override { return static_cast<int>(first_row_.size()) - 1; }
    int getNumberOfActions(int& state) override { return first_row_[state + 1] - first_row_[state]; }
    void updateNumberOfActions(int& state) override { current_state_ = state; }
    int getNumberOfActions() override { return getNumberOfActions(current_state_); }
    double reward(int& state, int& action) override { return rewards_[row(state, action)]; }
    int getNumberOfJumps(int& state, int& action) override { return first_move(state, action + 1) - first_move(state, action); }
    int getColumnIdx(int& state, int& action, int& move) override { return columns_[first_move(state, action) + move]; }
    double transProb(int& state, int& action, int& move) override { return chances_[first_move(state, action) + move]; }

    // Only MDPSolver's built-in maintenance models are asked for these.
    int* getNextState() override { std::abort(); }
    double getPsj() override { std::abort(); }
    void updateNextState(int&, int&, int&) override { std::abort(); }
    int postDecisionIdx(int&, int&) override { std::abort(); }

private:
    int row(int state, int action) const { return first_row_[state] + action; }
    int first_move(int state, int action) const { return first_move_[row(state, action)]; }

    const std::vector<int> first_row_ = load<int>("first_row");
    const std::vector<int> first_move_ = load<int>("first_move");
    const std::vector<int> columns_ = load<int>("columns");
    const std::vector<double> chances_ = load<double>("chances");
    const std::vector<double> rewards_ = load<double>("rewards");
    const double discount_;
    int current_state_ = 0;
};

// The timer's signal ends the process.
void give_up_after(double cpu_seconds) {
    itimerval timer{};
    timer.it_value.tv_sec = static_cast<time_t>(cpu_seconds);
    timer.it_value.tv_usec = static_cast<suseconds_t>(1e6 * (cpu_seconds - timer.it_value.tv_sec));
    setitimer(ITIMER_PROF, &timer, nullptr);
}

}  // namespace

int main(int count, char** arguments) {
    const std::vector<std::string> given(arguments + 1, arguments + count);
    ExplicitMdp mdp(std::stod(given.at(0)));
    ModifiedPolicyIteration method(
        std::stod(given.at(1)), "mpi", given.at(3), "discounted", std::stoi(given.at(4)), /* SORrelaxation */ 1.0,
        /* verbose */ false, /* postProcessing */ true, /* makeFinalCheck */ false, /* parallel */ false, /* genMDP */ true);
    Policy decisions;
    ValueVector rewards;

    give_up_after(std::stod(given.at(5)));
    const auto began = std::clock();
    method.solve(&mdp, &decisions, &rewards);
    const auto seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
    std::cout << std::setprecision(15) << seconds << ' ' << -rewards.valueVector.at(std::stoi(given.at(2))) << '\n';
}

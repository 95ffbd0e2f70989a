#include "capture/pins/pin_ranking.hpp"

#include "text/text.hpp"

namespace lcdsim::detail::capture {
namespace {

std::string_view parent_scope(std::string_view scope) {
    const std::size_t point = scope.rfind('.');
    return scope.substr(0, point == std::string_view::npos ? 0 : point);
}

/// A simulator may give the two sides of a port different codes, so only their places tell.
void keep_outermost(Candidates& candidates) {
    std::set<std::string_view> scopes;
    for (const Candidate& candidate : candidates) {
        scopes.insert(candidate.name->scope);
    }
    keep_highest(candidates, [&](const Candidate& candidate) {
        for (std::string_view scope = candidate.name->scope; !scope.empty();) {
            scope = parent_scope(scope);
            if (scopes.count(scope) > 0) {
                return 0;
            }
        }
        return 1;
    });
}

int owner_points(const Candidate& candidate) {
    const SignalName& name = *candidate.name;
    if (name.owner == Owner::display) {
        return 2;
    }
    if (scope_belongs_to(name.scope, Owner::other_device)) {
        return -2;
    }
    return scope_belongs_to(name.scope, Owner::display) ? 1 : name.owner == Owner::unknown ? -1 : 0;
}

} // namespace

void Company::add(const SignalName& name) {
    families_.emplace(name.scope, name.prefix);
    scopes_.insert(name.scope);
    prefixes_.insert(name.prefix);
}

int Company::closeness(const SignalName& name) const {
    if (families_.count({name.scope, name.prefix}) > 0) {
        return same_family;
    }
    const bool shares_one =
        scopes_.count(name.scope) > 0 || (!name.prefix.empty() && has_prefix(name.prefix));
    return shares_one ? same_family / 2 : 0;
}

void keep_in_scope(Candidates& candidates, std::string_view scope) {
    std::string wanted = '.' + lower_case(scope) + '.';
    std::replace_if(wanted.begin(), wanted.end(), ends_scope, '.');
    const std::string prefix = read_signal_name(std::string{scope} + "_cs").prefix;
    keep_highest(candidates, [&](const Candidate& candidate) {
        const std::string path = '.' + lower_case(candidate.name->scope) + '.';
        const std::size_t place = path.rfind(wanted);
        if (scope.empty() || place == std::string::npos) {
            return !prefix.empty() && wanted.find('.', 1) + 1 == wanted.size() &&
                           candidate.name->prefix == prefix
                       ? 1
                       : 0;
        }
        return place + wanted.size() == path.size() ? 3 : 2;
    });
}

void break_ties(Candidates& candidates, bool uses_own_names) {
    keep_outermost(candidates);
    keep_highest(candidates, owner_points);
    keep_highest(candidates, [&](const Candidate& any) {
        const bool is_own = uses_own_names && any.has_own_name;
        return !is_own ? 0 : any.name->leaf == lower_case(any.name->leaf) ? 2 : 1;
    });
    keep_highest(candidates, [](const Candidate& any) { return any.name->marked_low ? 1 : 0; });
    keep_highest(candidates, [](const Candidate& any) { return -any.name->clutter; });
    keep_highest(candidates, [](const Candidate& any) { return static_cast<int>(any.fit); });

    std::set<std::pair<Channel, int>> nets;
    keep_highest(candidates, [&](const Candidate& any) {
        return nets.emplace(any.bits.front().signal->channel, any.bits.front().offset).second ? 1
                                                                                              : 0;
    });
}

const Candidate& outermost_alias(const Candidate& chosen, const Candidates& candidates) {
    const auto depth = [](const Candidate& any) {
        const std::string& scope = any.name->scope;
        return scope.empty() ? 0 : 1 + std::count(scope.begin(), scope.end(), '.');
    };
    const Candidate* best = &chosen;
    for (const Candidate& other : candidates) {
        if (other.is_same_net(chosen) && depth(other) < depth(*best)) {
            best = &other;
        }
    }
    return *best;
}

} // namespace lcdsim::detail::capture

using Imported, Statistics
#= remark #= nested =# remark =#
function report(items::Vector{Int}, bound = 10)
    total = items' * items .+ '"'
    for x in items
        x < bound && push!(total, x // 2)
    end
    return "literal $total and $(sum(total)) " * raw"literal $literal"
end
# remark: second program
mutable struct Walker <: Agent
    place::Float64
end
step(w) = while abs(w.place) <= 1; w.place += rand((-1, 1)) / 8; end

function total = report(items, bound)
%{
remark: it's a block
%}
total = items' * items.' + [1 2; 3 4]'; % remark
if total(end) ~= bound, total = 1./total + ... remark
        bound;
end
disp(['literal isn''t % literal' "literal"]);
end
% remark: second program
while abs(high - low) > 1e-6
    middle = (low + high) / 2;
    switch sign(f(middle))
        case 1
            high = middle;
        otherwise
            low = middle;
    end
end

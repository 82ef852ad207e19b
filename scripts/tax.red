% Comparative statics: what does a tax t on each unit do to a market? Buyers pay the price p, and
% sellers keep r = p - t. We know nothing of demand and supply but the signs of their slopes.
rlset reals$
operator demand, supply;
depend p, t; depend r, t;
on expanddf;

% The market clears at each tax, so the derivatives of both conditions by t vanish.
conditions := df({demand(p) = supply(r), r = p - t}, t);
response := first solve(conditions, {df(p, t), df(r, t)});

% Derivatives serve as parameters in a formula.
slopes := {df(demand(p), p) < 0, df(supply(r), r) > 0}$
price := sub(response, df(p, t))$
quantity := sub(response, df(demand(p), t))$

% The price rises, but by less than the tax, and less is sold.
rlqe(0 < price < 1 and quantity < 0, slopes);

% When do buyers bear more than half of the tax?
rlqe(price > 1/2, slopes);

% With straight lines for demand and supply: which taxes still add to the revenue as they rise?
nodepend p, t;
market := solve(100 - 2p = 3(p - t), p);
revenue := t*sub(market, 100 - 2p);
rlqe(t >= 0 and df(revenue, t) > 0);
end;

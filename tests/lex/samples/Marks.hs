module Imported (report) where
import qualified Data.Imported as M
{- remark {- nested -} remark -}
report :: [Int] -> Int -> String
report items bound
  | total' > bound = '"' : "literal -- literal"
  | otherwise = show total
  where total = foldl' (+) 0 [x `div` 2 | x <- items]
        total' = total * 2
-- remark: second program
data Tree a = Leaf | Fork (Tree a) a (Tree a) deriving (Eq, Show)
instance Functor Tree where
  fmap f t = case t of
    Leaf -> Leaf
    Fork l v r -> Fork (f <$> l) (f v) (f <$> r)

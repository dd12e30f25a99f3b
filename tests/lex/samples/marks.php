<h1>literal, it's a page</h1>
<?php
require_once 'imported.php';
FUNCTION report(array $items, $bound) { # remark: it's a sum
    $total = 0;
    foreach ($items as $key => $x) $total += min($x, $bound);
    echo "literal $total literal", '?> literal', <<<END
        literal "it's"
        END;
} // remark ?>
<p>literal <?= $total ?></p>
<?php // remark: second program
final class Session {
    private static ?Session $current = null;
    public static function open() { return self::$current ??= new Session($this->store); }
}
